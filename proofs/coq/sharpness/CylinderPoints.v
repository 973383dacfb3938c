(** Five points in a cylinder of diameter 2.5038, in dimension 3, with no bitonic shortest tour.

    site      a whole x, and the two coordinates across the axis in millionths
    locate    the point at a site
    better    the order, after [start], of a tour that is shorter than every bitonic tour
    rounded   a distance in units of 10⁻⁸, rounded down or up *)

From Coq Require Import List Permutation Reals ZArith Lra Lia.
From StripTsp Require Import Lists Spacing CylinderSpace Cylinder Lengths Refute.
Import ListNotations.
Open Scope R_scope.

Definition site : Set := Z * (Z * Z).

Definition locate (p : site) : point :=
  {| x := IZR (fst p); across := [IZR (fst (snd p)) / 1000000; IZR (snd (snd p)) / 1000000] |}.

Definition start : site := (0, (1251900, 0))%Z.
Definition others : list site :=
  [(1, (45593, 1251069)); (2, (-871731, -898519)); (3, (834803, -932928)); (4, (-1044436, 690221))]%Z.
Definition better : list site := map (fun i => nth i (start :: others) start) [1; 4; 2; 3]%nat.

Definition cylinder_points : list point := map locate (start :: others).

Definition rounded (root : positive -> Z -> Z) (p q : site) : Z :=
  let '((u, (a, b)), (u', (a', b'))) := (p, q) in
  root 100%positive (Z.square (1000000 * (u - u')) + Z.square (a - a') + Z.square (b - b'))%Z.

(** The two roundings enclose the distance. *)
Lemma rounded_between p q :
  IZR (rounded root_down p q) <= 100000000 * distance (locate p) (locate q) <= IZR (rounded root_up p q).
Proof.
  destruct p as [u [a b]], q as [u' [a' b']]. unfold rounded. set (n := (_ + _)%Z).
  set (length := distance _ _).
  enough (Hroot : sqrt (IZR n) = 1000000 * length) by (pose proof (root_between 100 n) as Hbetween; lra).
  unfold n, length, distance. rewrite <- (sqrt_square 1000000), <- sqrt_mult_alt by lra. f_equal.
  rewrite !Z.square_spec, !plus_IZR, !mult_IZR, !minus_IZR. simpl. field.
Qed.

(** One tour is shorter than each bitonic tour, so none of those is a shortest tour. *)
Theorem cylinder_points_refute tour : shortest cylinder_points tour -> ~ bitonic tour.
Proof.
  intros Hshortest Htonicity%(@bitonic_tonicity any_dimension). revert tour Hshortest Htonicity.
  apply (@refute_by_rounding any_dimension _ locate (fun _ => eq_refl) 2 100000000 _ _ start others
           better ltac:(lra) rounded_between).
  - apply in_permutations. simpl. tauto.
  - vm_compute. reflexivity.
Qed.

(** They lie within the cylinder, and their x-coordinates are at least 1 apart. *)
Lemma cylinder_points_fit :
  in_cylinder 3 (25038 / 10000) cylinder_points /\ x_at_least_1_apart cylinder_points.
Proof.
  split.
  - repeat apply Forall_cons; [..|constructor]; (split; [easy|simpl; lra]).
  - apply (@integers_apart any_dimension), (@sites_distinct any_dimension _ locate (fun _ => eq_refl)).
    all_differ.
Qed.
