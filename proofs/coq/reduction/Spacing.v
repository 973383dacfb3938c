(** What the reduction needs to know about a point set, under either spacing.

    whole        said of a real that is an integer
    admissible   said of distinct points in a region whose x-coordinates are at least 1 apart, and
                 whole if the spacing is [Integer] *)

From Coq Require Import List Permutation Reals ZArith Lra Lia.
From StripTsp Require Import Space Cases.
Open Scope R_scope.

Definition whole (r : R) : Prop := exists k : Z, r = IZR k.

(** Whole numbers are closed under subtraction. *)
Lemma whole_minus a b : whole a -> whole b -> whole (a - b).
Proof. intros [i ->] [j ->]. exists (i - j)%Z. now rewrite minus_IZR. Qed.

(** Different whole numbers are at least 1 apart. *)
Lemma whole_step a b : whole a -> whole b -> a < b -> a + 1 <= b.
Proof. intros [i ->] [j ->] Hlt%lt_IZR. rewrite <- plus_IZR. apply IZR_le. lia. Qed.

Section Admissible.
Context {the_space : space}.

Record admissible (sp : spacing) (region : point -> Prop) (points : list point) : Prop := {
  points_distinct : NoDup points;
  points_in_region : forall p, In p points -> region p;
  points_apart : forall p q, In p points -> In q points -> p = q \/ x p + 1 <= x q \/ x q + 1 <= x p;
  points_whole : sp = Integer -> forall p, In p points -> whole (x p) }.

(** The order of the points does not matter. *)
Lemma admissible_permutation sp region points tour :
  Permutation points tour -> admissible sp region points -> admissible sp region tour.
Proof.
  intros Hperm [Hdistinct Hregion Hapart Hwhole].
  assert (Hin : forall p, In p tour -> In p points) by (intros p; now rewrite Hperm).
  split; auto. now rewrite <- Hperm.
Qed.

(** The statement's real spacing is admissible. *)
Lemma real_admissible region points :
  Forall region points -> x_at_least_1_apart points -> admissible Real region points.
Proof.
  intros Hregion Hapart. split; [|now apply Forall_forall| |easy].
  - clear Hregion. induction Hapart as [|p rest Hfar _ IH]; constructor; [|easy].
    intros Hin. apply (proj1 (Forall_forall _ _) Hfar) in Hin. split_Rabs; lra.
  - intros p q Hp Hq. destruct (ForallOrdPairs_In Hapart p q Hp Hq) as [Hsame|Hfar]; [now left|].
    right. destruct Hfar; split_Rabs; lra.
Qed.

(** Distinct integers are at least 1 apart. *)
Lemma integers_apart points : distinct_integer_x points -> x_at_least_1_apart points.
Proof.
  intros [Hdistinct Hwhole]. induction Hwhole as [|p rest Hp Hrest IH]; [constructor|].
  apply NoDup_cons_iff in Hdistinct as [Hnew Hdistinct]. constructor; [|now apply IH].
  rewrite Forall_forall in *. intros q Hq.
  assert (Hdiffer : x p <> x q) by (contradict Hnew; rewrite Hnew; now apply in_map).
  pose proof (whole_step _ _ Hp (Hrest q Hq)) as Hbelow.
  pose proof (whole_step _ _ (Hrest q Hq) Hp) as Habove.
  split_Rabs; lra.
Qed.

(** The statement's integer spacing is admissible. *)
Lemma integer_admissible region points :
  Forall region points -> distinct_integer_x points -> admissible Integer region points.
Proof.
  intros Hregion Hinteger.
  destruct (real_admissible region points Hregion (integers_apart _ Hinteger)) as [Hdistinct Hinside Hapart _].
  split; auto. intros _. apply Forall_forall, Hinteger.
Qed.
End Admissible.
