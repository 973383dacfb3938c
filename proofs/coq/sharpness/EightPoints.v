(** Eight points in a strip of width 6.44 that have no shortest tour of tonicity at most 4. *)

From Coq Require Import List Permutation Reals Lra Lia.
From StripTsp Require Import Statement Lists Tours Memo Lengths Refute.
Import ListNotations.
Open Scope R_scope.

(** Heights count in thousandths. *)
Definition height (thousandths : Z) : R := IZR thousandths / 1000.

Definition start : site := (0, 6440)%Z.
Definition others : list site :=
  [(1, 0); (2, 3231); (3, 4300); (4, 2545); (5, 0); (6, 6440); (1000, 5976)]%Z.
Definition better : list site :=
  [(3, 4300); (2, 3231); (4, 2545); (1, 0); (5, 0); (1000, 5976); (6, 6440)]%Z.

Definition eight_points : list point := map (locate height) (start :: others).

(** Lengths are rounded to multiples of 1/100,000. *)
Definition rounded (root : positive -> Z -> Z) : site -> site -> Z :=
  let length := remember (fun w => remember (fun h => root 100%positive (radicand 1000000 1 w h))) in
  fun p q => length (fst p - fst q)%Z (snd p - snd q)%Z.

(** The two roundings enclose the distance. *)
Lemma rounded_between p q :
  IZR (rounded root_down p q) <= 100000 * distance (locate height p) (locate height q)
  <= IZR (rounded root_up p q).
Proof.
  unfold rounded. rewrite !remember_same. set (n := radicand _ _ _ _).
  enough (Hroot : sqrt (IZR n) = 1000 * distance (locate height p) (locate height q))
    by (pose proof (root_between 100 n) as Hbetween; lra).
  unfold n, distance. rewrite <- norm_radicand, <- (sqrt_square 1000), <- sqrt_mult_alt by lra.
  unfold norm, height. f_equal. cbn [locate x y]. rewrite !minus_IZR. field.
Qed.

(** Rounded up, the better tour is shorter than each tour within the tonicity, rounded down. *)
Lemma better_is_shorter :
  let (best, at_least) := (whole_walk (rounded root_up) start better start, rounded root_down) in
  forallb (fun order => best <? whole_walk at_least start order start)%Z
          (orders_within 4 start others) = true.
Proof. vm_compute. reflexivity. Qed.

(** So none of those is a shortest tour. *)
Theorem eight_points_refute tour : shortest eight_points tour -> ~ tonicity_at_most 4 tour.
Proof.
  apply (refute height 4 start others better).
  - apply NoDup_Permutation_bis; [apply (NoDup_map_inv fst); all_differ|easy|intros p; simpl; tauto].
  - apply Forall_forall. intros order Horder.
    apply (proj1 (forallb_forall _ _) better_is_shorter), Z.ltb_lt, IZR_lt in Horder.
    pose proof (whole_walk_below height _ 100000 distance order start
                  (fun p q => proj1 (rounded_between p q)) start) as Hlower.
    pose proof (whole_walk_above height _ 100000 distance better start
                  (fun p q => proj2 (rounded_between p q)) start) as Hupper.
    cbn [map weight]. lra.
Qed.

(** They have distinct integer x, and fit the strip. *)
Lemma eight_points_fit : in_strip (644 / 100) eight_points /\ distinct_integer_x eight_points.
Proof.
  split; [|apply sites_distinct; all_differ].
  repeat apply Forall_cons; [..|constructor]; unfold height; simpl; lra.
Qed.
