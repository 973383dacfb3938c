(* Written by verify-bitonic export-coq, from the certificate with
   sha256 802c9b49ab01af17c689b34f6544f570707146724f252d618fbd8105571c7a4b. *)

From Coq Require Import List ZArith.
From StripTsp Require Import Cases Boxes Pin Trees Checker.
Import ListNotations.

Definition the_claim := Claim 2 Integer 8 1.

Definition rights0 := [Both 1].
Definition split1 := Split (Height 1) (0).
Definition split2 := Split (Height 3) (0).
Definition split3 := Split (Height 0) (0).
Definition leaf4 := Leaf [(2, false); (0, false); (1, false)] [] ByBound.
Definition split5 := Split (Height 2) (-1).
Definition leaf6 := Leaf [(0, false); (2, false); (1, false)] [] ByBound.
Definition split7 := Split (Height 1) (-1).
Definition split8 := Split (Height 1) (1).
Definition split9 := Split (Height 2) (0).
Definition split10 := Split (Height 4) (0).
Definition leaf11 := Leaf [(0, false); (2, true); (1, false)] [] ByBound.
Definition split12 := Split (Height 3) (-2).
Definition split13 := Split (Height 2) (-2).
Definition split14 := Split (Height 4) (2).
Definition split15 := Split (Height 0) (-2).
Definition leaf16 := Leaf [(0, false); (2, true); (1, false)] [(Height 1, Min); (Height 2, Max); (Height 3, Min); (Height 4, Max); (Height 0, Min)] ByExact.
Definition leaf17 := Leaf [(2, true); (0, false); (1, false)] [] ByBound.
Definition split18 := Split (Height 2) (2).
Definition split19 := Split (Height 1) (2).
Definition split20 := Split (Height 2) (1).
Definition leaf21 := Leaf [(2, true); (0, false); (1, false)] [(Height 0, Min); (Height 1, Max); (Height 2, Min); (Height 4, Max); (Height 3, Min)] ByExact.
Definition split22 := Split (Height 2) (-7).
Definition split23 := Split (Height 3) (-7).
Definition split24 := Split (Height 1) (-7).
Definition leaf25 := Leaf [(0, false); (2, true); (1, false)] [(Height 0, Min); (Height 2, Max); (Height 3, Min); (Height 1, Min); (Height 4, Max)] ByExact.
Definition leaf26 := Leaf [(2, true); (0, false); (1, false)] [(Height 1, Min); (Height 2, Min); (Height 4, Max); (Height 0, Max); (Height 3, Min)] ByExact.
Definition rights27 := [One (1, false); One (1, true)].
Definition leaf28 := Leaf [(0, false); (2, false); (1, true)] [] ByBound.
Definition leaf29 := Leaf [(0, false); (2, false); (1, true)] [(Height 1, Min); (Height 2, Max); (Height 4, Min); (Height 0, Max); (Height 3, Min)] ByExact.
Definition leaf30 := Leaf [(2, false); (0, false); (1, false)] [(Height 0, Max); (Height 2, Min); (Height 3, Min); (Height 1, Min); (Height 4, Max)] ByExact.
Definition leaf31 := Leaf [(0, false); (2, true); (1, true)] [] ByBound.
Definition split32 := Split (Height 5) (0).
Definition split33 := Split (Height 3) (-1).
Definition split34 := Split (Height 4) (1).
Definition split35 := Split (Height 0) (-1).
Definition leaf36 := Leaf [(0, false); (2, true); (1, true)] [(Height 1, Min); (Height 2, Max); (Height 3, Min); (Height 4, Max); (Height 5, Min); (Height 0, Min)] ByExact.
Definition split37 := Split (Height 4) (-2).
Definition split38 := Split (Height 0) (2).
Definition split39 := Split (Height 1) (-2).
Definition split40 := Split (Height 5) (2).
Definition rights41 := [One (1, true); One (1, false)].
Definition leaf42 := Leaf [(0, false); (2, false); (1, true)] [(Height 0, Max); (Height 1, Min); (Height 2, Max); (Height 3, Min); (Height 4, Min)] ByExact.
Definition split43 := Split (Height 3) (2).
Definition leaf44 := Leaf [(2, false); (0, false); (1, false)] [(Height 0, Max); (Height 2, Min); (Height 3, Max); (Height 4, Min); (Height 1, Min)] ByExact.
Definition leaf45 := Leaf [(2, true); (0, false); (1, true)] [] ByBound.
Definition split46 := Split (Height 3) (1).
Definition split47 := Split (Height 5) (-1).
Definition leaf48 := Leaf [(0, false); (2, true); (1, true)] [(Height 0, Min); (Height 1, Max); (Height 2, Min); (Height 3, Max); (Height 4, Min); (Height 5, Min)] ByExact.
Definition leaf49 := Leaf [(2, false); (0, true); (1, false)] [] ByBound.
Definition split50 := Split (Height 4) (-1).
Definition split51 := Split (Height 0) (1).
Definition leaf52 := Leaf [(2, true); (0, true); (1, false)] [] ByBound.
Definition leaf53 := Leaf [(0, true); (2, false); (1, false)] [] ByBound.
Definition leaf54 := Leaf [(2, false); (0, false); (1, false)] [(Height 0, Max); (Height 1, Min); (Height 2, Min); (Height 3, Min); (Height 4, Max)] ByExact.
Definition leaf55 := Leaf [(0, true); (2, true); (1, false)] [] ByBound.
Definition leaf56 := Leaf [(0, true); (2, false); (1, true)] [] ByBound.
Definition leaf57 := Leaf [(0, true); (2, true); (1, true)] [] ByBound.
Definition split58 := Split (Height 6) (0).

Definition group0 := Group [Both 0; Both 2] [
  Case rights0 2 (Mirror 2 (split1 (split2 (split3 leaf4 (split5 leaf6 leaf4)) (split3 (split7 leaf6 leaf4) leaf6)) (split2 (split3 (split5 leaf4 leaf6) (split5 leaf4 leaf6)) (split3 leaf4 (split8 leaf6 leaf4)))));
  Case rights27 14 (Mirror 1 (split9 (split3 (split10 leaf4 leaf4) (split2 (split22 leaf28 (split24 (split10 leaf4 (split23 (split13 leaf29 leaf30) leaf28)) leaf28)) leaf28)) (split3 (split10 leaf4 leaf4) (split10 leaf4 leaf4))));
  Case rights41 4 (Mirror 1 (split9 (split3 leaf28 (split10 (split39 (split13 leaf28 (split38 leaf28 (split37 leaf42 leaf28))) leaf28) leaf28)) (split3 (split10 leaf28 leaf28) (split2 leaf4 (split18 (split38 leaf4 (split43 leaf4 (split20 (split10 (split39 leaf44 leaf28) leaf28) leaf4))) leaf4)))))].
Definition group1 := Group [Both 0; One (2, false); One (2, true)] [
  Case rights0 4 (Mirror 3 (split9 (split10 leaf11 (split3 (split12 (split13 leaf11 (split14 leaf11 (split15 leaf16 leaf11))) leaf11) leaf11)) (split10 (split3 leaf11 leaf11) (split1 leaf17 (split18 (split14 leaf17 (split19 leaf17 (split20 (split3 (split12 leaf21 leaf11) leaf11) leaf17))) leaf17)))));
  Case rights27 2 (Mirror 3 (split9 (split10 leaf31 (split3 (split32 (split1 leaf17 leaf11) (split1 leaf17 (split5 leaf31 (split33 (split34 leaf31 (split35 leaf36 leaf31)) leaf31)))) leaf31)) (split1 (split3 (split32 leaf17 leaf17) (split33 leaf17 leaf17)) (split32 leaf17 leaf17))));
  Case rights41 4 (Mirror 2 (split2 leaf31 (split3 (split32 leaf31 leaf31) (split1 (split32 (split10 (split13 leaf17 (split39 (split5 leaf45 leaf45) leaf17)) (split13 leaf17 leaf45)) leaf31) (split10 leaf17 (split43 (split14 leaf17 (split46 leaf4 leaf4)) leaf17))))))].
Definition group2 := Group [Both 0; One (2, true); One (2, false)] [
  Case rights0 14 (Mirror 3 (split9 (split10 (split3 leaf17 leaf17) (split1 (split22 leaf11 (split23 (split3 leaf17 (split24 (split13 leaf25 leaf26) leaf11)) leaf11)) leaf11)) (split10 (split3 leaf17 leaf17) (split3 leaf17 leaf17))));
  Case rights27 4 (Mirror 3 (split9 (split10 (split1 leaf31 (split3 leaf17 (split12 leaf31 (split32 leaf17 (split13 (split37 (split38 leaf17 (split33 leaf31 leaf17)) leaf31) leaf31))))) (split1 (split32 leaf17 (split13 leaf31 (split3 leaf17 (split12 (split39 (split40 leaf17 (split5 leaf31 leaf17)) leaf31) leaf31)))) leaf31)) (split32 (split3 leaf17 leaf17) leaf17)));
  Case rights41 2 (Mirror 2 (split2 (split1 leaf31 (split32 (split3 (split10 leaf17 leaf28) (split10 leaf17 (split33 leaf31 (split5 (split8 leaf31 (split47 leaf48 leaf31)) leaf31)))) leaf31)) (split10 (split32 (split3 leaf17 leaf17) (split5 leaf17 leaf17)) (split3 leaf17 leaf17))))].
Definition group3 := Group [One (0, false); Both 2; One (0, true)] [
  Case rights0 2 (Mirror 4 (split2 leaf6 (split1 leaf6 (split9 leaf49 (split3 (split46 leaf6 (split8 leaf6 leaf4)) leaf6)))));
  Case rights27 1 (Mirror 3 (split1 (split3 leaf28 (split9 (split32 leaf4 leaf6) leaf49)) leaf28));
  Case rights41 1 leaf28].
Definition group4 := Group [One (0, false); One (0, true); Both 2] [
  Case rights0 2 (Mirror 4 (split2 leaf6 (split3 leaf6 (split1 (split9 leaf49 (split46 leaf6 (split50 (split51 leaf6 leaf4) leaf6))) leaf6))));
  Case rights27 1 (Mirror 3 (split3 (split1 leaf28 (split10 leaf28 (split9 leaf4 leaf49))) leaf28));
  Case rights41 1 leaf28].
Definition group5 := Group [One (0, false); One (0, true); One (2, false); One (2, true)] [
  Case rights0 1 leaf11;
  Case rights27 1 leaf31;
  Case rights41 1 leaf31].
Definition group6 := Group [One (0, false); One (0, true); One (2, true); One (2, false)] [
  Case rights0 2 (Mirror 5 (split10 leaf6 (split9 (split2 leaf52 (split1 leaf11 (split47 leaf6 leaf6))) leaf11)));
  Case rights27 1 leaf6;
  Case rights41 1 leaf31].
Definition group7 := Group [One (0, false); One (2, false); One (0, true); One (2, true)] [
  Case rights0 1 leaf11;
  Case rights27 1 leaf31;
  Case rights41 1 leaf31].
Definition group8 := Group [One (0, false); One (2, false); One (2, true); One (0, true)] [
  Case rights0 1 leaf11;
  Case rights27 1 leaf31;
  Case rights41 1 leaf31].
Definition group9 := Group [One (0, false); One (2, true); One (0, true); One (2, false)] [
  Case rights0 1 leaf6;
  Case rights27 1 leaf6;
  Case rights41 1 leaf28].
Definition group10 := Group [One (0, false); One (2, true); One (2, false); One (0, true)] [
  Case rights0 1 leaf6;
  Case rights27 1 leaf6;
  Case rights41 1 leaf28].
Definition group11 := Group [One (0, true); One (0, false); Both 2] [
  Case rights0 2 (Mirror 3 (split1 (split10 leaf4 (split3 leaf4 (split9 leaf53 (split33 (split7 leaf54 leaf4) leaf4)))) leaf4));
  Case rights27 1 leaf4;
  Case rights41 1 (Mirror 3 (split1 (split3 leaf4 (split9 leaf56 (split32 leaf56 leaf28))) leaf4))].
Definition group12 := Group [One (0, true); One (0, false); One (2, false); One (2, true)] [
  Case rights0 2 (Mirror 4 (split9 (split32 leaf17 (split1 leaf17 (split2 leaf55 (split50 (split3 leaf4 leaf4) leaf4)))) leaf17));
  Case rights27 1 leaf17;
  Case rights41 1 (Mirror 4 (split9 (split32 leaf17 (split1 leaf17 (split2 leaf57 (split58 leaf57 leaf45)))) leaf17))].
Definition group13 := Group [One (0, true); One (0, false); One (2, true); One (2, false)] [
  Case rights0 1 leaf17;
  Case rights27 1 leaf17;
  Case rights41 1 leaf17].
Definition group14 := Group [One (0, true); One (2, false); One (0, false); One (2, true)] [
  Case rights0 1 leaf4;
  Case rights27 1 leaf4;
  Case rights41 1 leaf4].
Definition group15 := Group [One (2, false); Both 0; One (2, true)] [
  Case rights0 2 (Mirror 3 (split10 leaf11 (split1 leaf11 (split3 (split9 leaf4 (split34 leaf11 (split8 leaf11 leaf17))) leaf11))));
  Case rights27 1 (Mirror 1 (split2 leaf31 (split3 leaf31 (split9 (split10 (split32 leaf17 leaf4) leaf31) leaf4))));
  Case rights41 1 leaf31].
Definition group16 := Group [One (2, false); One (0, false); One (0, true); One (2, true)] [
  Case rights0 1 leaf11;
  Case rights27 1 leaf31;
  Case rights41 1 leaf31].
Definition group17 := Group [One (2, false); One (0, false); One (2, true); One (0, true)] [
  Case rights0 1 leaf11;
  Case rights27 1 leaf31;
  Case rights41 1 leaf31].
Definition group18 := Group [One (2, false); One (0, true); One (0, false); One (2, true)] [
  Case rights0 1 leaf11;
  Case rights27 1 leaf31;
  Case rights41 1 leaf31].

Definition groups : list group := [group0; group1; group2; group3; group4; group5; group6; group7; group8; group9; group10; group11; group12; group13; group14; group15; group16; group17; group18].

Lemma accepted : accepts the_claim groups = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
Lemma complete : has_every_group the_claim groups = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
