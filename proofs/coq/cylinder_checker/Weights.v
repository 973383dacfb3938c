(** Sums whose terms have whole weights, which are the numbers of a leaf.

    weighted         Σ k·f(a), where each weight k belongs to the item a at the same position
    whole_weighted   the same for a function with whole values, which the checker can compute
    nonnegative      the test that no weight is negative
    pairs            every pair of an item and a later one, in lexicographic order *)

From Coq Require Import List Reals ZArith Lra Psatz.
From StripTsp Require Import Lists.
Import ListNotations.
Open Scope R_scope.

Definition nonnegative : list Z -> bool := forallb (Z.leb 0).

Section Weights.
Context {A : Type}.

Definition weighted (f : A -> R) (weights : list Z) (items : list A) : R :=
  total (fun term => IZR (fst term) * f (snd term)) (combine weights items).

Definition whole_weighted (f : A -> Z) (weights : list Z) (items : list A) : Z :=
  fold_right (fun term => Z.add (f (snd term) * fst term)) 0%Z (combine weights items).

Lemma whole_weighted_value f weights items :
  IZR (whole_weighted f weights items) = weighted (fun a => IZR (f a)) weights items.
Proof.
  unfold whole_weighted, weighted. induction (combine weights items) as [|term rest IH]; [easy|].
  simpl. rewrite plus_IZR, mult_IZR, IH. ring.
Qed.

Lemma weighted_eq f g weights items :
  (forall a, In a items -> f a = g a) -> weighted f weights items = weighted g weights items.
Proof. intros Heq. apply total_eq. intros [k a] Ha%in_combine_r. simpl. now rewrite Heq. Qed.

Lemma weighted_le f g weights items : nonnegative weights = true ->
  (forall a, In a items -> f a <= g a) -> weighted f weights items <= weighted g weights items.
Proof.
  intros Hweights Hle. apply total_le. intros [k a] Hterm. apply Rmult_le_compat_l.
  - apply IZR_le, Z.leb_le, (proj1 (forallb_forall _ _) Hweights). now apply in_combine_l in Hterm.
  - apply Hle. now apply in_combine_r in Hterm.
Qed.

Lemma weighted_plus f g weights items :
  weighted (fun a => f a + g a) weights items = weighted f weights items + weighted g weights items.
Proof. unfold weighted. rewrite <- total_plus. apply total_eq. intros term _. ring. Qed.

Lemma weighted_scale k f weights items :
  weighted (fun a => k * f a) weights items = k * weighted f weights items.
Proof. unfold weighted. rewrite <- total_scale. apply total_eq. intros term _. ring. Qed.

Lemma weighted_zero weights items : weighted (fun _ => 0) weights items = 0.
Proof. unfold weighted. induction (combine weights items); simpl; lra. Qed.

Lemma weighted_nonnegative f weights items : nonnegative weights = true ->
  (forall a, In a items -> 0 <= f a) -> 0 <= weighted f weights items.
Proof. intros Hweights Hf. rewrite <- (weighted_zero weights items). now apply weighted_le. Qed.

(** A weighted sum of sums may be taken in the other order. *)
Lemma weighted_total {B} (f : B -> A -> R) (others : list B) weights items :
  weighted (fun a => total (fun b => f b a) others) weights items
  = total (fun b => weighted (f b) weights items) others.
Proof.
  induction others as [|b others IH]; simpl; [apply weighted_zero|]. now rewrite weighted_plus, IH.
Qed.

(** If a mean is negative, then so is one of its terms. *)
Lemma weighted_negative f weights items : nonnegative weights = true ->
  weighted f weights items < 0 -> exists a, In a items /\ f a < 0.
Proof.
  intros Hweights Hnegative. destruct (least f items) as (a & Ha & Hleast).
  { intros ->. unfold weighted in Hnegative. rewrite combine_nil in Hnegative. simpl in Hnegative. lra. }
  exists a. split; [easy|]. apply Rnot_le_lt. intros Hfa. apply (Rlt_not_le _ _ Hnegative).
  apply weighted_nonnegative; [easy|]. intros b Hb%Hleast. lra.
Qed.

Fixpoint pairs (items : list A) : list (A * A) :=
  match items with [] => [] | a :: later => map (pair a) later ++ pairs later end.

Lemma in_pairs items a b : In (a, b) (pairs items) -> In a items /\ In b items.
Proof.
  induction items as [|first later IH]; [easy|]. simpl.
  intros [(c & [= <- <-] & Hc)%in_map_iff|Hlater%IH]%in_app_or; tauto.
Qed.
End Weights.
