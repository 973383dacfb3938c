(** The paper's five points have no bitonic shortest tour, at any width w in (2√2, 3].

    locate   the point with a whole x, and a height in halves of w
    better   the order, after (0, 0), of a tour that is shorter than every bitonic tour
    span     the length of an edge, by its width and rise *)

From Coq Require Import List Permutation Reals ZArith Lra Lia Psatz.
From StripTsp Require Import Space PlaneSpace Statement Lists Tours Refute.
Import ListNotations.
Open Scope R_scope.

Section FivePoints.
Variable w : R.
Hypothesis w_range : 2 * sqrt 2 < w <= 3.

Let height (halves : Z) : R := IZR halves * w / 2.
Let locate (p : Z * Z) : point := {| x := IZR (fst p); y := height (snd p) |}.
Let others : list (Z * Z) := [(1, 2); (2, 1); (3, 0); (4, 2)]%Z.
Let better : list (Z * Z) := [(2, 1); (1, 2); (4, 2); (3, 0)]%Z.

Definition five_points : list point := map locate ((0, 0)%Z :: others).

Let span (width rise : Z) : R := sqrt (IZR width ^ 2 + height rise ^ 2).

(** Edges of the same shape have the same length. *)
Lemma distance_span p q :
  distance (locate p) (locate q) = span (Z.abs (fst p - fst q)) (Z.abs (snd p - snd q)).
Proof.
  unfold distance, span. cbn [locate x y]. unfold height. f_equal. rewrite !abs_IZR, !minus_IZR.
  unfold Rabs. repeat destruct Rcase_abs; field.
Qed.

(** The bounds on lengths that the comparison takes. Only the first is tight. *)
Lemma span_bounds :
  3 < span 1 2 /\ span 3 0 = 3 /\ 1.7 < span 1 1 < 1.9 /\
  2.4 < span 2 1 < 2.6 /\ 3.4 < span 2 2 /\ 4.8 < span 4 2.
Proof.
  assert (Hsquare : 8 < w * w <= 9).
  { pose proof (sqrt_pos 2) as Hpos. pose proof (sqrt_sqrt 2 ltac:(lra)) as Htwo. nra. }
  assert (Hspan : forall i j, 0 <= span i j /\ span i j * span i j = IZR i ^ 2 + IZR j ^ 2 * (w * w) / 4).
  { intros i j. split; [apply sqrt_pos|]. unfold span, height. rewrite sqrt_sqrt; [field|].
    apply Rplus_le_le_0_compat; apply pow2_ge_0. }
  clear w_range. repeat split; match goal with |- context [span ?i ?j] => destruct (Hspan i j); nra end.
Qed.

(** One tour is shorter than each of the eight of tonicity 2. *)
Theorem five_points_refute tour : shortest five_points tour -> ~ bitonic tour.
Proof.
  intros Hshortest Htonicity%(@bitonic_tonicity the_plane). revert tour Hshortest Htonicity.
  apply (@refute the_plane _ locate (fun _ => eq_refl) 2 _ others better).
  - apply in_permutations. simpl. tauto.
  - pose proof span_bounds as Hbounds. set (orders := orders_within _ _ _). vm_compute in orders.
    repeat apply Forall_cons; [..|constructor]; cbn [better map weight walk Space.distance the_plane];
      rewrite !distance_span; cbn -[span]; lra.
Qed.

(** They have distinct integer x, and fit any strip of width at least w. *)
Lemma five_points_fit width : w <= width -> in_strip width five_points /\ distinct_integer_x five_points.
Proof.
  intros Hwidth. split; [|apply (@sites_distinct the_plane _ locate (fun _ => eq_refl)); all_differ].
  pose proof (sqrt_pos 2) as Hpos. repeat apply Forall_cons; [..|constructor]; simpl; unfold height; lra.
Qed.
End FivePoints.
