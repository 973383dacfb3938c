(** The condition of a leaf on the parts of the points across the axis. Only this one meets the
    dimension. Below, y_i is that part of point i.

    kappa, nu     a leaf's weights for pairs of points, and for points
    across_form   Σ nu·y_i² − Σ kappa·(y_i − y_j)², for one coordinate of the y_i *)

From Coq Require Import List Reals ZArith Lra.
From StripTsp Require Import Lists CylinderSpace Cylinder Weights Forms Elimination.
Open Scope R_scope.

Definition across_form (points : list nat) (kappa nu : list Z) : form :=
  subtract_forms
    (combination (fun i => square (basis i)) nu points)
    (combination (fun e => square (subtract_vectors (basis (fst e)) (basis (snd e)))) kappa (pairs points)).

(** The form bounds each coordinate in turn, and the cylinder bounds their sum. *)
Theorem across_bounded dimension diameter (spot : nat -> point) points kappa nu :
  (forall i, cylinder dimension diameter (spot i)) ->
  nonnegative nu = true -> semidefinite (across_form points kappa nu) = true ->
  weighted (fun e => squared_distance (across (spot (fst e))) (across (spot (snd e)))) kappa (pairs points)
  <= (diameter / 2) ^ 2 * weighted (fun _ => 1) nu points.
Proof.
  intros Hinside Hnu Hform. pose (coordinate k i := nth k (across (spot i)) 0).
  assert (Hlength : forall i, length (across (spot i)) = pred dimension)
    by (intros i; now destruct (Hinside i) as [<- _]).
  apply Rle_trans
    with (weighted (fun i => total (fun k => coordinate k i ^ 2) (seq 0 (pred dimension))) nu points).
  - erewrite weighted_eq.
    2: { intros e _. rewrite squared_distance_coordinates, Hlength by now rewrite !Hlength. reflexivity. }
    rewrite !weighted_total. apply total_le. intros k _.
    pose proof (semidefinite_sound _ Hform (coordinate k)) as Hvalue. unfold across_form in Hvalue.
    rewrite value_subtract, !value_combination in Hvalue. apply Rge_le, Rminus_ge, Rle_ge.
    apply (Rle_trans _ _ _ Hvalue), Req_le. f_equal; apply weighted_eq; intros item _;
      now rewrite value_square, ?dot_subtract, !dot_basis.
  - rewrite <- weighted_scale. apply weighted_le; [easy|]. intros i _. unfold coordinate.
    rewrite <- (Hlength i), <- squared_norm_coordinates, Rmult_1_r. apply Hinside.
Qed.
