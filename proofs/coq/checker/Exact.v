(** Rule [exact]: the sign of the excess g at a single point. Equal roots cancel, and the others are
    rounded against the certificate. So a tie is recognised if the roots that remain are rational.

    all_fixed       the test that a box leaves each term one width and one rise
    radicands       the whole numbers whose roots are then the terms' lengths
    roots_at_most   an upper bound on the signed sum of those roots
    exact           the test that g is negative, or at most 0 where a tie is allowed *)

From Coq Require Import Bool List Reals ZArith Lra Lia.
From StripTsp Require Import Lists Numbers Edges Boxes Lengths Terms.
Import ListNotations.
Open Scope R_scope.

Section Exact.
Variables (a b scale : positive).

Definition is_fixed (r : range) : bool := (fst r =? snd r)%Z.

Definition all_fixed (cell : box) : list term -> bool :=
  forallb (fun '(_, e) => is_fixed (width_range cell e) && is_fixed (rise_range cell e)).

Definition radicands (cell : box) : list term -> list (bool * Z) :=
  map (fun '(added, e) => (added, radicand a b (fst (width_range cell e)) (fst (rise_range cell e)))).

Definition roots_at_most : list (bool * Z) -> Z :=
  fold_right (fun '((added, n) : bool * Z) =>
                Z.add (if added then root_up scale n else - root_down scale n)) 0%Z.

Definition exact (cell : box) (terms : list term) (tie_allowed : bool) : bool :=
  let most := roots_at_most (cancel_into Z.eqb [] (radicands cell terms)) in
  all_fixed cell terms && if tie_allowed then (most <=? 0)%Z else (most <? 0)%Z.

(** A range of one value has only that member. *)
Lemma fixed_value r u : is_fixed r = true -> within r u -> u = IZR (fst r).
Proof. unfold within. intros <-%Z.eqb_eq. lra. Qed.

(** With every edge fixed, g is a sum of roots of whole numbers. *)
Lemma excess_radicands cell terms val : all_fixed cell terms = true -> inside cell val ->
  excess a b terms val = signed_total (fun n => sqrt (IZR n)) (radicands cell terms).
Proof.
  intros Hfixed Hinside. unfold excess, signed_total, radicands. rewrite total_map.
  apply total_eq. intros [added e] Hterm.
  apply (proj1 (forallb_forall _ _) Hfixed), andb_prop in Hterm as [Hwidth Hrise].
  cbn [fst snd]. rewrite <- norm_radicand. unfold edge_length.
  do 2 f_equal; apply fixed_value; auto using width_within, rise_within.
Qed.

(** Rounding added roots up and removed roots down bounds the sum. *)
Lemma roots_bounded roots :
  IZR (Zpos scale) * signed_total (fun n => sqrt (IZR n)) roots <= IZR (roots_at_most roots).
Proof.
  unfold signed_total. induction roots as [|[added n] roots IH]; simpl; [lra|].
  pose proof (root_between scale n) as Hroot. destruct added; rewrite plus_IZR, ?opp_IZR; simpl; lra.
Qed.

(** The rule is sound. *)
Theorem exact_sound cell terms tie_allowed val : exact cell terms tie_allowed = true -> inside cell val ->
  excess a b terms val < 0 \/ excess a b terms val <= 0 /\ tie_allowed = true.
Proof.
  intros [Hfixed Hsign]%andb_prop Hinside.
  pose proof (roots_bounded (cancel_into Z.eqb [] (radicands cell terms))) as Hbound.
  rewrite cancel_into_total, Rplus_0_r, <- (excess_radicands _ _ val) in Hbound by (easy || apply Z.eqb_eq).
  pose proof (IZR_positive scale) as Hscale. destruct tie_allowed.
  - right. apply Z.leb_le, IZR_le in Hsign. split; [nra|easy].
  - left. apply Z.ltb_lt, IZR_lt in Hsign. nra.
Qed.
End Exact.
