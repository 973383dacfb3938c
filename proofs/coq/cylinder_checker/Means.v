(** Rule [mean]: on a box, a weighted mean of reconnections is shorter than the original links.

    ticks        lengths are counted in units of 1/grid, so that a box has whole ends
    box          some links, each with a range [a, b] for its length in ticks
    mean         the numbers of a leaf, named as in docs/certificate.md
    parabolas    grid²·Σ lambda·(|F'| − |F|) + Σ mu·(ℓ − a)(b − ℓ) − Σ kappa·ℓ², without its
                 constant term, where ℓ is an edge's length in ticks
    ceiling      a bound on 4·grid²·Σ lambda·(|F'| − |F|) in the whole box
    excess       |F'| − |F|, where F' is the links of a route and F the original links
    check_mean   the test of all conditions of a leaf *)

From Coq Require Import Bool List Reals ZArith QArith Qreals Lra Psatz.
From StripTsp Require Import Lists Numbers Cases CaseFacts Edges CylinderSpace Cylinder.
From StripTsp Require Import Weights Elimination Across Widths Parabolas.
Import ListNotations.
Open Scope R_scope.

Definition box : Set := list (edge * range).

Definition inside (len : edge -> R) : box -> Prop := Forall (fun link => within (snd link) (len (fst link))).

Record mean : Set := Mean {
  routes : list route; lambda : list Z; mu : list Z; kappa : list Z; nu : list Z; rho : list Z; tau : Z }.

Section Means.
Variables (T last : nat) (varies : nat -> bool) (edges_of : route -> list edge).
Variables (grid : positive) (squared_diameter : Q).

Let points := seq 0 (S last).

Definition parabolas (cell : box) (m : mean) : list parabola :=
  let straight k r := map (fun e => Parabola e k 0) (edges_of r) in
  for_each (fun k r => let k := (Zpos grid * k)%Z in straight k r ++ straight (- k)%Z (original T))
           (lambda m) (routes m) ++
  for_each (fun k '(e, (a, b)) => [Parabola e ((a + b) * k) k]) (mu m) cell ++
  for_each (fun k e => [Parabola e 0 k]) (kappa m) (pairs points).

Definition ceiling (cell : box) (m : mean) (collected : list parabola) : Q :=
  let area := Zpos (grid * grid) in
  let constants := whole_weighted (fun '(_, (a, b)) => a * b)%Z (mu m) cell in
  (inject_Z (4 * (area * tau m - constants))
   + squared_diameter * inject_Z (area * whole_weighted (fun _ => 1%Z) (nu m) points)
   + peaks collected)%Q.

Definition check_mean (cell : box) (m : mean) : bool :=
  let collected := collect (parabolas cell m) in
  forallb (enters_each_path T) (routes m) &&
  nonnegative (lambda m) && nonnegative (mu m) && nonnegative (nu m) && nonnegative (rho m) &&
  forallb opens_down collected &&
  semidefinite (across_form points (kappa m) (nu m)) &&
  semidefinite (widths_form last varies (kappa m) (rho m) (tau m)) &&
  (Qnum (ceiling cell m collected) <? 0)%Z.

Variables (dimension : nat) (diameter : R) (spot : nat -> point).
Hypothesis diameter_squared : Q2R squared_diameter = diameter ^ 2.
Hypothesis spots_inside : forall i, cylinder dimension diameter (spot i).
Hypothesis gaps_spaced : spaced last varies (fun i => x (spot i)).

Definition ticks (e : edge) : R := IZR (Zpos grid) * span spot e.

Definition excess (r : route) : R :=
  total (span spot) (edges_of r) - total (span spot) (edges_of (original T)).

(** A squared length has a part along the axis and a part across it. *)
Lemma squared_span e : span spot e ^ 2
  = (x (spot (fst e)) - x (spot (snd e))) ^ 2
    + squared_distance (across (spot (fst e))) (across (spot (snd e))).
Proof. apply pow2_sqrt, Rplus_le_le_0_compat; [apply pow2_ge_0|apply squared_distance_nonnegative]. Qed.

(** The parabolas add up to what their definition promises. *)
Lemma parabolas_total cell m :
  total (height ticks) (parabolas cell m)
  = IZR (Zpos grid) ^ 2 * weighted excess (lambda m) (routes m)
    + weighted (fun '(e, (a, b)) => (IZR a + IZR b) * ticks e - ticks e ^ 2) (mu m) cell
    + - IZR (Zpos grid) ^ 2 * weighted (fun e => span spot e ^ 2) (kappa m) (pairs points).
Proof.
  unfold parabolas. rewrite !total_app, <- !weighted_scale, Rplus_assoc.
  apply f_equal2; [|apply f_equal2]; apply for_each_total.
  - assert (Hstraight : forall k edges, total (height ticks) (map (fun e => Parabola e k 0) edges)
                                        = IZR k * IZR (Zpos grid) * total (span spot) edges).
    { intros k edges. rewrite total_map, <- total_scale. apply total_eq. intros e _.
      unfold height, ticks. simpl. ring. }
    intros k r. rewrite total_app, !Hstraight, opp_IZR, mult_IZR. unfold excess. ring.
  - intros k [e [a b]]. unfold height. simpl. rewrite mult_IZR, plus_IZR. ring.
  - intros k e. unfold height, ticks. simpl. ring.
Qed.

(** Inside the box, no product (ℓ − a)(b − ℓ) is negative. *)
Lemma box_products cell weights : nonnegative weights = true -> inside ticks cell ->
  IZR (whole_weighted (fun '(_, (a, b)) => a * b)%Z weights cell)
  <= weighted (fun '(e, (a, b)) => (IZR a + IZR b) * ticks e - ticks e ^ 2) weights cell.
Proof.
  intros Hweights Hinside. rewrite whole_weighted_value. apply weighted_le; [easy|].
  intros [e [a b]] Hlink%(proj1 (Forall_forall _ _) Hinside). unfold within in Hlink. simpl in Hlink.
  rewrite mult_IZR. nra.
Qed.

Lemma ceiling_value cell m collected :
  Q2R (ceiling cell m collected)
  = 4 * IZR (Zpos grid) ^ 2 * (IZR (tau m) + (diameter / 2) ^ 2 * weighted (fun _ => 1) (nu m) points)
    - 4 * IZR (whole_weighted (fun '(_, (a, b)) => a * b)%Z (mu m) cell) + Q2R (peaks collected).
Proof.
  assert (Hwhole : forall k, Q2R (inject_Z k) = IZR k) by (intros k; unfold Q2R; simpl; field).
  unfold ceiling. rewrite !Q2R_plus, Q2R_mult, !Hwhole, diameter_squared, Pos2Z.inj_mul.
  rewrite mult_IZR, minus_IZR, !mult_IZR, (whole_weighted_value _ (nu m)). field.
Qed.

(** The rule is sound: in an accepted box, one of the leaf's reconnections is shorter. *)
Theorem check_mean_sound cell m :
  check_mean cell m = true -> inside ticks cell -> exists r, reconnection T r /\ excess r < 0.
Proof.
  unfold check_mean. rewrite !andb_true_iff.
  intros [[[[[[[[Htours Hlambda] Hmu] Hnu] Hrho] Hpeaks] Hacross] Hwidths] Hceiling] Hinside.
  destruct (weighted_negative excess _ (routes m) Hlambda) as (r & Hr & Hshorter).
  2: { exists r. split; [|easy]. now apply enters_each_path_sound, (proj1 (forallb_forall _ _) Htours). }
  apply (across_bounded _ _ _ _ _ _ spots_inside Hnu) in Hacross.
  apply (widths_bounded _ _ _ gaps_spaced _ _ _ Hrho) in Hwidths.
  pose proof (Rplus_le_compat _ _ _ _ Hwidths Hacross) as Hsquares.
  rewrite <- weighted_plus, <- (weighted_eq _ _ _ _ (fun e _ => squared_span e)) in Hsquares.
  pose proof (IZR_positive grid) as Hgrid.
  apply (below_peaks ticks) in Hpeaks; [|intros e; apply Rmult_le_pos; [lra|apply sqrt_pos]].
  rewrite collect_total, parabolas_total in Hpeaks.
  assert (Hnegative : Q2R (ceiling cell m (collect (parabolas cell m))) < Q2R 0).
  { apply Qlt_Rlt. unfold Qlt. rewrite Z.mul_1_r. now apply Z.ltb_lt. }
  rewrite ceiling_value, RMicromega.Q2R_0 in Hnegative.
  pose proof (box_products cell _ Hmu Hinside) as Hbox.
  assert (Harea : 0 < IZR (Zpos grid) ^ 2) by nra.
  apply (Rmult_le_compat_l _ _ _ (Rlt_le _ _ Harea)) in Hsquares.
  apply (Rmult_lt_reg_l _ _ _ Harea). fold points in Hsquares. unfold edge in *. lra.
Qed.
End Means.
