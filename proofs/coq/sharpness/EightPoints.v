(** Eight points in a strip of width 6.44 that have no shortest tour of tonicity at most 4.

    site      a whole x, and a height in thousandths
    locate    the point at a site
    better    the order, after [start], of a tour that is shorter than all of that tonicity
    rounded   a distance in units of 1/100,000, rounded down or up *)

From Coq Require Import List Permutation Reals ZArith Lra Lia.
From StripTsp Require Import PlaneSpace Statement Memo Lengths Refute.
Import ListNotations.
Open Scope R_scope.

Definition site : Set := Z * Z.

Definition locate (p : site) : point := {| x := IZR (fst p); y := IZR (snd p) / 1000 |}.

Definition start : site := (0, 6440)%Z.
Definition others : list site :=
  [(1, 0); (2, 3231); (3, 4300); (4, 2545); (5, 0); (6, 6440); (1000, 5976)]%Z.
Definition better : list site :=
  [(3, 4300); (2, 3231); (4, 2545); (1, 0); (5, 0); (1000, 5976); (6, 6440)]%Z.

Definition eight_points : list point := map locate (start :: others).

Definition rounded (root : positive -> Z -> Z) : site -> site -> Z :=
  let length := remember (fun w => remember (fun h => root 100%positive (radicand 1000000 1 w h))) in
  fun p q => length (fst p - fst q)%Z (snd p - snd q)%Z.

(** The two roundings enclose the distance. *)
Lemma rounded_between p q :
  IZR (rounded root_down p q) <= 100000 * distance (locate p) (locate q)
  <= IZR (rounded root_up p q).
Proof.
  unfold rounded. rewrite !remember_same. set (n := radicand _ _ _ _).
  enough (Hroot : sqrt (IZR n) = 1000 * distance (locate p) (locate q))
    by (pose proof (root_between 100 n) as Hbetween; lra).
  unfold n, distance. rewrite <- norm_radicand, <- (sqrt_square 1000), <- sqrt_mult_alt by lra.
  unfold norm. f_equal. cbn [locate x y]. rewrite !minus_IZR. field.
Qed.

(** One tour is shorter than each within the tonicity, so none of those is a shortest tour. *)
Theorem eight_points_refute tour : shortest eight_points tour -> ~ tonicity_at_most 4 tour.
Proof.
  apply (@refute_by_rounding the_plane _ locate (fun _ => eq_refl) 4 100000 _ _ start others
           better ltac:(lra) rounded_between).
  - apply NoDup_Permutation_bis; [apply (NoDup_map_inv fst); all_differ|easy|intros p; simpl; tauto].
  - vm_compute. reflexivity.
Qed.

(** They have distinct integer x, and fit the strip. *)
Lemma eight_points_fit : in_strip (644 / 100) eight_points /\ distinct_integer_x eight_points.
Proof.
  split; [|apply (@sites_distinct the_plane _ locate (fun _ => eq_refl)); all_differ].
  repeat apply Forall_cons; [..|constructor]; simpl; lra.
Qed.
