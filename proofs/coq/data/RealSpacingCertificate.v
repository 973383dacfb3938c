(* Written by verify-bitonic export-coq, from the certificate with
   sha256 489841eff56886b1b92ff173da7e58ac4ce3b48b983431efffb7d0d6a3de1077. *)

From Coq Require Import List ZArith.
From StripTsp Require Import Cases Boxes Pin Trees Checker.
Import ListNotations.

Definition the_claim := Claim 2 Real 8 1.

Definition rights0 := [Both 1].
Definition split1 := Split (Gap 1) (6).
Definition split2 := Split (Height 1) (0).
Definition split3 := Split (Height 2) (0).
Definition split4 := Split (Gap 2) (6).
Definition split5 := Split (Height 3) (0).
Definition leaf6 := Leaf [(2, false); (0, false); (1, false)] [] ByBound.
Definition split7 := Split (Gap 0) (6).
Definition split8 := Split (Height 2) (-1).
Definition split9 := Split (Height 1) (-1).
Definition leaf10 := Leaf [(0, false); (2, false); (1, false)] [] ByBound.
Definition split11 := Split (Height 3) (-1).
Definition split12 := Split (Gap 1) (5).
Definition leaf13 := Leaf [(0, false); (2, false); (1, false)] [(Gap 1, Min)] ByBound.
Definition split14 := Split (Height 1) (1).
Definition split15 := Split (Height 2) (1).
Definition split16 := Split (Gap 3) (6).
Definition split17 := Split (Height 4) (0).
Definition leaf18 := Leaf [(0, false); (2, true); (1, false)] [] ByBound.
Definition leaf19 := Leaf [(2, true); (0, false); (1, false)] [] ByBound.
Definition split20 := Split (Height 4) (-1).
Definition split21 := Split (Gap 2) (5).
Definition split22 := Split (Height 4) (1).
Definition split23 := Split (Height 0) (-1).
Definition leaf24 := Leaf [(0, false); (2, true); (1, false)] [(Height 1, Min); (Height 2, Max); (Height 3, Min); (Gap 2, Min); (Height 0, Min); (Height 4, Max); (Gap 3, Min)] ByExact.
Definition leaf25 := Leaf [(2, true); (0, false); (1, false)] [(Height 0, Min); (Height 2, Min); (Height 4, Max); (Gap 2, Min); (Gap 3, Min); (Height 1, Max); (Height 3, Min)] ByExact.
Definition leaf26 := Leaf [(0, false); (2, true); (1, false)] [(Height 1, Min); (Gap 2, Min)] ByBound.
Definition split27 := Split (Gap 2) (84).
Definition split28 := Split (Gap 3) (84).
Definition split29 := Split (Height 2) (-14).
Definition split30 := Split (Height 4) (-14).
Definition leaf31 := Leaf [(2, true); (0, false); (1, false)] [(Height 1, Min); (Height 4, Min); (Gap 2, Min); (Gap 3, Min)] ByBound.
Definition split32 := Split (Height 3) (-14).
Definition split33 := Split (Height 2) (14).
Definition split34 := Split (Height 3) (14).
Definition split35 := Split (Height 1) (14).
Definition split36 := Split (Gap 2) (70).
Definition split37 := Split (Height 2) (4).
Definition leaf38 := Leaf [(2, true); (0, false); (1, false)] [(Height 1, Min); (Height 2, Max); (Height 4, Min); (Gap 2, Min); (Gap 3, Min); (Height 0, Min); (Height 3, Max)] ByExact.
Definition leaf39 := Leaf [(0, false); (2, true); (1, false)] [(Height 0, Min); (Height 2, Min); (Height 3, Max); (Gap 2, Min); (Height 1, Max); (Height 4, Min); (Gap 3, Min)] ByExact.
Definition leaf40 := Leaf [(0, false); (2, true); (1, false)] [(Height 0, Min); (Height 3, Max); (Gap 2, Min); (Height 4, Min); (Gap 3, Min); (Height 2, Min); (Height 1, Max)] ByBound.
Definition leaf41 := Leaf [(0, false); (2, true); (1, false)] [(Height 0, Min); (Gap 2, Min)] ByBound.
Definition split42 := Split (Height 2) (7).
Definition leaf43 := Leaf [(2, true); (0, false); (1, false)] [(Height 1, Min); (Height 2, Max); (Height 4, Min); (Gap 2, Min); (Gap 3, Min); (Height 0, Min); (Height 3, Max)] ByBound.
Definition rights44 := [One (1, false); One (1, true)].
Definition split45 := Split (Gap 1) (42).
Definition split46 := Split (Gap 0) (42).
Definition leaf47 := Leaf [(0, false); (2, false); (1, true)] [] ByBound.
Definition split48 := Split (Height 1) (7).
Definition split49 := Split (Height 3) (7).
Definition split50 := Split (Gap 1) (35).
Definition split51 := Split (Height 0) (-7).
Definition split52 := Split (Height 2) (2).
Definition leaf53 := Leaf [(2, false); (0, false); (1, false)] [(Height 0, Min); (Height 2, Max); (Height 3, Min); (Gap 0, Min); (Gap 1, Min); (Height 1, Max); (Height 4, Min)] ByExact.
Definition leaf54 := Leaf [(0, false); (2, false); (1, true)] [(Height 1, Max); (Height 2, Min); (Height 4, Min); (Gap 1, Min); (Height 0, Min); (Height 3, Max); (Gap 0, Min)] ByExact.
Definition leaf55 := Leaf [(0, false); (2, true); (1, true)] [] ByBound.
Definition split56 := Split (Height 5) (0).
Definition leaf57 := Leaf [(0, false); (2, true); (1, true)] [(Height 1, Min); (Height 2, Max); (Height 3, Min); (Height 4, Max); (Height 5, Min); (Gap 2, Min); (Height 0, Min)] ByExact.
Definition split58 := Split (Height 3) (1).
Definition split59 := Split (Gap 2) (12).
Definition split60 := Split (Height 3) (2).
Definition split61 := Split (Gap 2) (10).
Definition split62 := Split (Height 4) (2).
Definition split63 := Split (Height 0) (-2).
Definition split64 := Split (Height 1) (2).
Definition split65 := Split (Height 5) (-2).
Definition rights66 := [One (1, true); One (1, false)].
Definition leaf67 := Leaf [(2, false); (0, false); (1, false)] [(Height 0, Min); (Height 2, Max); (Height 4, Min); (Gap 0, Min); (Gap 1, Min); (Height 1, Max); (Height 3, Min)] ByExact.
Definition leaf68 := Leaf [(0, false); (2, false); (1, true)] [(Height 1, Max); (Height 2, Min); (Height 3, Min); (Gap 1, Min); (Height 0, Min); (Height 4, Max); (Gap 0, Min)] ByExact.
Definition split69 := Split (Height 3) (-2).
Definition split70 := Split (Height 4) (-2).
Definition leaf71 := Leaf [(2, true); (0, false); (1, true)] [] ByBound.
Definition split72 := Split (Height 5) (1).
Definition leaf73 := Leaf [(0, false); (2, true); (1, true)] [(Height 0, Min); (Height 1, Min); (Height 2, Max); (Height 3, Min); (Height 4, Min); (Gap 2, Min); (Height 5, Max)] ByExact.
Definition split74 := Split (Height 0) (0).
Definition leaf75 := Leaf [(0, false); (2, false); (1, false)] [(Height 0, Min); (Height 1, Max); (Height 2, Min); (Height 3, Min); (Height 4, Max); (Gap 3, Min); (Gap 0, Min)] ByExact.
Definition leaf76 := Leaf [(2, false); (0, true); (1, false)] [] ByBound.
Definition split77 := Split (Gap 4) (3).
Definition leaf78 := Leaf [(2, true); (0, true); (1, false)] [] ByBound.
Definition split79 := Split (Gap 0) (3).
Definition split80 := Split (Gap 1) (3).
Definition leaf81 := Leaf [(2, false); (0, false); (1, false)] [(Height 0, Max); (Height 1, Min); (Height 2, Min); (Gap 0, Min); (Height 3, Min); (Height 4, Max); (Gap 3, Min)] ByExact.
Definition leaf82 := Leaf [(0, true); (2, true); (1, false)] [] ByBound.
Definition leaf83 := Leaf [(0, true); (2, false); (1, true)] [] ByBound.
Definition leaf84 := Leaf [(0, true); (2, true); (1, true)] [] ByBound.
Definition split85 := Split (Height 6) (0).

Definition group0 := Group [Both 0; Both 2] [
  Case rights0 2 (Mirror 0 (split1 (split2 (split3 (split4 (split5 leaf6 (split7 (split8 (split9 leaf10 leaf6) leaf10) (split8 (split9 leaf10 leaf6) leaf10))) (split5 leaf6 (split7 (split9 leaf10 leaf6) leaf10))) (split5 (split4 (split9 leaf6 (split11 leaf10 leaf10)) (split9 leaf6 leaf10)) leaf10)) (split3 (split5 (split8 leaf6 leaf10) leaf6) (split4 (split5 (split12 (split7 leaf13 leaf10) leaf10) (split14 leaf10 (split15 leaf6 leaf10))) (split5 leaf13 (split14 leaf10 (split15 leaf6 leaf10)))))) (split2 (split3 leaf10 (split5 leaf6 leaf10)) (split3 leaf6 leaf13))));
  Case rights44 14 (Mirror 0 (split3 (split45 (split2 (split46 (split17 leaf6 leaf6) leaf6) (split17 leaf6 leaf6)) leaf6) (split45 (split2 (split17 leaf6 leaf6) (split5 leaf47 (split42 (split48 leaf47 (split17 (split49 leaf47 (split50 (split51 (split52 leaf53 leaf54) leaf47) leaf47)) leaf6)) leaf47))) (split2 leaf6 leaf47))));
  Case rights66 2 (Mirror 0 (split1 (split3 (split2 leaf47 (split5 (split8 leaf6 (split12 (split23 (split11 (split14 leaf6 leaf67) leaf6) leaf6) leaf6)) leaf6)) (split2 (split17 leaf47 leaf47) (split17 leaf47 (split14 leaf47 (split15 (split5 (split12 (split23 (split22 leaf47 leaf68) leaf47) leaf47) leaf6) leaf47))))) (split3 leaf6 leaf47)))].
Definition group1 := Group [Both 0; One (2, false); One (2, true)] [
  Case rights0 2 (Mirror 0 (split4 (split16 (split17 (split3 (split5 leaf18 (split2 (split8 leaf19 (split20 leaf18 leaf18)) leaf19)) (split5 leaf18 leaf18)) (split5 (split3 (split11 (split8 leaf18 (split21 (split2 leaf19 (split22 leaf18 (split23 leaf24 leaf18))) leaf18)) leaf18) (split2 leaf19 (split15 (split21 (split22 leaf19 (split14 leaf19 (split11 leaf25 leaf19))) leaf19) leaf19))) (split3 leaf18 leaf18))) (split17 (split3 (split5 leaf18 (split2 (split8 leaf19 leaf18) leaf19)) leaf26) (split3 (split5 leaf18 leaf18) (split5 (split2 leaf19 leaf19) leaf18)))) (split3 (split5 leaf18 leaf18) (split5 (split2 leaf19 leaf19) leaf18))));
  Case rights44 2 (Mirror 0 (split4 (split3 (split5 (split17 leaf55 (split56 (split21 (split2 leaf19 leaf18) leaf55) (split21 (split2 leaf19 (split8 leaf55 (split11 (split22 leaf55 (split23 leaf57 leaf55)) leaf55))) leaf55))) (split56 (split17 (split2 leaf19 leaf19) leaf55) (split58 leaf6 leaf6))) (split5 (split2 (split56 leaf19 leaf19) (split56 leaf19 leaf19)) leaf55)) (split3 (split5 leaf55 leaf55) (split5 (split2 leaf19 leaf19) leaf55))));
  Case rights66 4 (Mirror 0 (split59 (split3 (split5 leaf55 (split56 leaf55 leaf55)) (split5 (split56 leaf55 (split17 (split2 (split69 leaf19 (split61 (split70 (split11 leaf6 leaf6) leaf19) leaf6)) (split69 leaf19 leaf19)) (split2 leaf19 (split52 (split61 (split64 leaf19 (split15 leaf71 leaf71)) leaf71) leaf19)))) leaf55)) leaf55))].
Definition group2 := Group [Both 0; One (2, true); One (2, false)] [
  Case rights0 28 (Mirror 0 (split27 (split3 (split5 (split28 (split17 leaf19 (split2 (split29 leaf18 leaf19) leaf18)) leaf19) (split17 (split28 (split29 leaf19 (split30 leaf31 leaf19)) leaf19) leaf19)) (split5 (split2 (split17 leaf19 leaf19) (split32 leaf19 leaf19)) (split2 (split28 (split17 leaf18 leaf19) (split17 leaf18 leaf19)) (split28 (split17 (split33 (split34 leaf18 (split35 leaf18 (split36 (split30 (split37 leaf38 leaf39) leaf40) (split30 leaf18 leaf18)))) leaf41) leaf18) (split17 (split33 (split34 leaf18 (split35 leaf18 (split36 (split30 (split42 leaf43 leaf18) leaf18) leaf18))) leaf18) leaf18))))) (split3 (split5 leaf19 leaf19) (split5 leaf19 leaf41))));
  Case rights44 4 (Mirror 0 (split59 (split5 (split3 leaf19 leaf19) (split3 (split56 leaf19 leaf19) (split2 (split17 leaf55 (split60 (split61 (split56 (split52 leaf55 (split62 leaf55 (split63 (split58 leaf19 leaf55) leaf19))) leaf19) leaf19) leaf55)) (split17 (split56 (split52 (split61 (split60 leaf55 (split64 leaf55 (split65 (split15 leaf19 leaf55) leaf19))) leaf19) leaf55) leaf19) leaf55)))) leaf19));
  Case rights66 2 (Mirror 0 (split4 (split5 (split3 (split2 leaf55 (split56 (split21 (split17 leaf19 leaf47) leaf55) leaf55)) (split2 (split17 leaf19 leaf19) (split17 leaf19 leaf19))) (split3 (split56 (split17 leaf19 leaf19) (split8 leaf71 leaf71)) (split2 (split56 leaf55 (split21 (split17 (split58 (split15 leaf55 (split9 (split72 leaf55 leaf73) leaf55)) leaf55) leaf19) leaf55)) leaf55))) (split3 (split5 leaf19 leaf19) (split5 leaf19 leaf55))))].
Definition group3 := Group [One (0, false); Both 2; One (0, true)] [
  Case rights0 2 (Mirror 3 (split17 leaf10 (split3 (split2 (split74 leaf10 (split1 (split11 (split9 leaf6 leaf10) leaf10) leaf10)) leaf10) leaf76)));
  Case rights44 1 (Mirror 3 (split2 (split3 (split80 (split74 leaf47 (split56 leaf6 leaf10)) leaf47) (split74 leaf47 leaf76)) leaf47));
  Case rights66 1 leaf47].
Definition group4 := Group [One (0, false); One (0, true); Both 2] [
  Case rights0 2 (Mirror 3 (split17 leaf10 (split3 (split74 (split2 leaf10 (split11 (split22 leaf10 (split14 leaf10 leaf75)) leaf10)) leaf10) leaf76)));
  Case rights44 1 (Mirror 3 (split3 (split79 (split74 leaf6 leaf47) leaf47) (split17 leaf47 (split2 leaf47 leaf76))));
  Case rights66 1 leaf47].
Definition group5 := Group [One (0, false); One (0, true); One (2, false); One (2, true)] [
  Case rights0 1 leaf18;
  Case rights44 1 leaf55;
  Case rights66 1 leaf55].
Definition group6 := Group [One (0, false); One (0, true); One (2, true); One (2, false)] [
  Case rights0 1 (Mirror 0 (split2 (split77 (split56 leaf18 leaf10) leaf18) (split77 (split56 (split17 leaf10 (split5 leaf78 (split3 leaf10 leaf18))) leaf18) leaf18)));
  Case rights44 1 leaf10;
  Case rights66 1 leaf55].
Definition group7 := Group [One (0, false); One (2, false); One (0, true); One (2, true)] [
  Case rights0 1 leaf18;
  Case rights44 1 leaf55;
  Case rights66 1 leaf55].
Definition group8 := Group [One (0, false); One (2, false); One (2, true); One (0, true)] [
  Case rights0 1 leaf18;
  Case rights44 1 leaf55;
  Case rights66 1 leaf55].
Definition group9 := Group [One (0, false); One (2, true); One (0, true); One (2, false)] [
  Case rights0 1 leaf10;
  Case rights44 1 leaf10;
  Case rights66 1 leaf47].
Definition group10 := Group [One (0, false); One (2, true); One (2, false); One (0, true)] [
  Case rights0 1 leaf10;
  Case rights44 1 leaf10;
  Case rights66 1 leaf47].
Definition group11 := Group [One (0, true); One (0, false); Both 2] [
  Case rights0 2 (Mirror 3 (split2 (split17 leaf6 (split74 leaf6 (split3 leaf10 (split11 (split7 (split9 leaf81 leaf6) leaf6) leaf10)))) leaf6));
  Case rights44 1 leaf6;
  Case rights66 1 (Mirror 3 (split2 (split56 leaf83 (split17 leaf6 (split74 leaf6 leaf47))) leaf6))].
Definition group12 := Group [One (0, true); One (0, false); One (2, false); One (2, true)] [
  Case rights0 2 (Mirror 4 (split3 (split56 leaf19 (split20 (split2 leaf19 (split5 leaf82 (split74 leaf6 leaf6))) leaf6)) leaf19));
  Case rights44 1 leaf19;
  Case rights66 1 (Mirror 4 (split3 (split56 leaf19 (split2 leaf19 (split5 leaf84 (split85 leaf84 leaf71)))) leaf19))].
Definition group13 := Group [One (0, true); One (0, false); One (2, true); One (2, false)] [
  Case rights0 1 leaf19;
  Case rights44 1 leaf19;
  Case rights66 1 leaf19].
Definition group14 := Group [One (0, true); One (2, false); One (0, false); One (2, true)] [
  Case rights0 1 leaf6;
  Case rights44 1 leaf6;
  Case rights66 1 leaf6].
Definition group15 := Group [One (2, false); Both 0; One (2, true)] [
  Case rights0 2 (Mirror 1 (split5 leaf18 (split74 leaf18 (split17 (split3 (split1 (split16 (split58 leaf18 (split20 (split9 leaf19 leaf18) leaf18)) leaf18) leaf18) leaf6) leaf18))));
  Case rights44 1 (Mirror 1 (split5 leaf55 (split74 leaf55 (split3 (split56 leaf19 leaf6) leaf6))));
  Case rights66 1 leaf55].
Definition group16 := Group [One (2, false); One (0, false); One (0, true); One (2, true)] [
  Case rights0 1 leaf18;
  Case rights44 1 leaf55;
  Case rights66 1 leaf55].
Definition group17 := Group [One (2, false); One (0, false); One (2, true); One (0, true)] [
  Case rights0 1 leaf18;
  Case rights44 1 leaf55;
  Case rights66 1 leaf55].
Definition group18 := Group [One (2, false); One (0, true); One (0, false); One (2, true)] [
  Case rights0 1 leaf18;
  Case rights44 1 leaf55;
  Case rights66 1 leaf55].

Definition groups : list group := [group0; group1; group2; group3; group4; group5; group6; group7; group8; group9; group10; group11; group12; group13; group14; group15; group16; group17; group18].

Lemma accepted : accepts the_claim groups = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
Lemma complete : has_every_group the_claim groups = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
