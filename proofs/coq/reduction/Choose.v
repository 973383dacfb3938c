(** Step 1: among the shortest tours, choose one with the least horizontal length.

    improves       said of a tour that is shorter than another, or as short with less horizontal length
    unimprovable   said of a tour that no other order of its points improves *)

From Coq Require Import List Permutation Reals Lra.
From StripTsp Require Import Space Lists Tours.
Open Scope R_scope.

Section Choose.
Context {the_space : space}.

Definition improves (other tour : list point) : Prop :=
  weight distance other < weight distance tour \/
  weight distance other <= weight distance tour /\ weight horizontal other < weight horizontal tour.

Definition unimprovable (tour : list point) : Prop :=
  forall other, Permutation tour other -> ~ improves other tour.

(** There are finitely many tours, so some shortest one cannot be improved. *)
Lemma choose_tour points : exists tour, shortest points tour /\ unimprovable tour.
Proof.
  assert (Hpoints : In points (permutations points)) by now apply in_permutations.
  destruct (least (weight distance) (permutations points)) as (short & Hshort & Hleast).
  { intros Hnone. now rewrite Hnone in Hpoints. }
  destruct (least_with (fun t => weight distance t <= weight distance short) (weight horizontal)
              (permutations points)) as (tour & Htour%in_permutations & Hlength & Hflattest).
  - intros t. lra.
  - exists short. split; [easy|lra].
  - exists tour. repeat split; [easy| |].
    + intros other Hother%in_permutations%Hleast. rewrite !tour_length_weight. lra.
    + intros other Hother Himproves. rewrite <- Htour in Hother. apply in_permutations in Hother.
      specialize (Hleast other Hother). specialize (Hflattest other Hother).
      unfold improves in Himproves. lra.
Qed.

(** The choice does not depend on the tour's start or direction. *)
Lemma same_unimprovable tour tour' : same_cycle tour tour' -> unimprovable tour -> unimprovable tour'.
Proof.
  intros [Hperm Hweight] Hbest other Hother. unfold improves.
  rewrite !Hweight by (exact distance_symmetric || exact horizontal_symmetric).
  apply Hbest. now rewrite Hperm.
Qed.
End Choose.
