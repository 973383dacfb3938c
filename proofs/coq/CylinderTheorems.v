(** The theorem for cylinders of every dimension, and the sharpness of its constant.

    cylinder_theorem   proves [cylinder_claim] of Cylinder.v, from proofs/cylinder.cert
    cylinder_sharp     proves [cylinder_sharp_claim], from five points *)

From Coq Require Import Reals Lra.
From StripTsp Require CylinderCertificate.
From StripTsp Require Import CylinderSpace Numbers Cases Spacing Bitonic CylinderChecker CylinderPoints.
(* Last, so that the claims below can only be the statement's. *)
From StripTsp Require Import Cylinder.
Open Scope R_scope.

(** With x at least 1 apart and a diameter of at most 2.5037, some shortest tour is bitonic. *)
Theorem cylinder_theorem : cylinder_claim.
Proof.
  intros dimension points Hinside Hspacing.
  apply (@bitonic_of_cases any_dimension Real _ points (cylinder_convex dimension (25037 / 10000))).
  - replace (25037 / 10000) with (root_of_ratio 100000000 626851369) by (apply sqrt_lem_1; lra).
    exact (checker_sound _ _ dimension CylinderCertificate.accepted CylinderCertificate.complete).
  - now apply real_admissible.
Qed.

(** At a diameter of 2.5038 that fails, already in dimension 3. *)
Theorem cylinder_sharp : cylinder_sharp_claim.
Proof. exists cylinder_points. destruct cylinder_points_fit. auto using cylinder_points_refute. Qed.

Check cylinder_theorem.
Print Assumptions cylinder_theorem.
Check cylinder_sharp.
Print Assumptions cylinder_sharp.
