(** The theorems for strips and tonicity 2, and the sharpness of the constants 2√2 and 6.43.

    Each theorem here proves the claim of Statement.v that has its name: [bitonic_theorem] proves
    [bitonic_claim], [bitonic_sharp] proves [bitonic_sharp_claim], and so on. *)

From Coq Require Import Reals Lra.
From StripTsp Require BitonicCertificate RealSpacingCertificate.
From StripTsp Require Import PlaneSpace Numbers Cases Spacing Bitonic Checker FivePoints EightPoints.
(* Last, so that the claims below can only be the statement's. *)
From StripTsp Require Import Statement.
Open Scope R_scope.

(** The width that both certificates claim. *)
Lemma root_of_eight : root_of_ratio 1 8 = 2 * sqrt 2.
Proof.
  pose proof (sqrt_pos 2) as Hpos. pose proof (sqrt_sqrt 2 ltac:(lra)) as Htwo. apply sqrt_lem_1; lra.
Qed.

(** With distinct integer x and a width of at most 2√2, some shortest tour is bitonic. *)
Theorem bitonic_theorem : bitonic_claim.
Proof.
  intros points Hstrip Hspacing.
  apply (@bitonic_of_cases the_plane Integer _ points (strip_convex (2 * sqrt 2))).
  - rewrite <- root_of_eight.
    exact (checker_sound _ _ BitonicCertificate.accepted BitonicCertificate.complete).
  - now apply integer_admissible.
Qed.

(** In any wider strip that fails. *)
Theorem bitonic_sharp : bitonic_sharp_claim.
Proof.
  intros width Hwide. assert (Hrange : 2 * sqrt 2 < Rmin width 3 <= 3).
  { split; [|apply Rmin_r]. apply Rmin_glb_lt; [easy|]. pose proof (sqrt_sqrt 2 ltac:(lra)) as Htwo. nra. }
  exists (five_points (Rmin width 3)). destruct (five_points_fit _ Hrange width (Rmin_l _ _)).
  split; [easy|]. split; [easy|]. now apply five_points_refute.
Qed.

(** The x-coordinates need only be at least 1 apart. *)
Theorem real_spacing_theorem : real_spacing_claim.
Proof.
  intros points Hstrip Hspacing.
  apply (@bitonic_of_cases the_plane Real _ points (strip_convex (2 * sqrt 2))).
  - rewrite <- root_of_eight.
    exact (checker_sound _ _ RealSpacingCertificate.accepted RealSpacingCertificate.complete).
  - now apply real_admissible.
Qed.

(** At a width of 6.44, a shortest tour may have to cross a line six times. *)
Theorem four_tonic_sharp : four_tonic_sharp_claim.
Proof. exists eight_points. destruct eight_points_fit. auto using eight_points_refute. Qed.

Check bitonic_theorem.
Print Assumptions bitonic_theorem.
Check bitonic_sharp.
Print Assumptions bitonic_sharp.
Check real_spacing_theorem.
Print Assumptions real_spacing_theorem.
Check four_tonic_sharp.
Print Assumptions four_tonic_sharp.
