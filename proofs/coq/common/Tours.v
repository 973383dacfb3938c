(** Length, horizontal length and crossings are all sums of a symmetric cost over a tour's edges.

    walk         the cost of going from one point through some stops to another
    weight       the cost of a whole tour
    horizontal   the cost that is the distance in x
    crossing     the cost that is 1 for an edge across a given line, and 0 for any other
    same_cycle   said of two orders of the same points that no weight tells apart *)

From Coq Require Import List Permutation Reals Lra.
From StripTsp Require Import Space Lists.
Import ListNotations.
Open Scope R_scope.

Section Tours.
Context {the_space : space}.

Definition symmetric (cost : point -> point -> R) : Prop := forall p q, cost p q = cost q p.

Fixpoint walk (cost : point -> point -> R) (a : point) (stops : list point) (b : point) : R :=
  match stops with [] => cost a b | p :: rest => cost a p + walk cost p rest b end.

Definition weight (cost : point -> point -> R) (tour : list point) : R :=
  match tour with [] => 0 | start :: rest => walk cost start rest start end.

Definition horizontal (p q : point) : R := Rabs (x p - x q).

Definition crossing (line : R) (p q : point) : R :=
  if xorb (left_of line p) (left_of line q) then 1 else 0.

(** Horizontal distance has no direction. *)
Lemma horizontal_symmetric : symmetric horizontal.
Proof. intros p q. apply Rabs_minus_sym. Qed.

(** Nor has crossing a line. *)
Lemma crossing_symmetric line : symmetric (crossing line).
Proof. intros p q. unfold crossing. now rewrite Bool.xorb_comm. Qed.

(** A point with a smaller x is left of the line. *)
Lemma left_of_true line p : x p < line -> left_of line p = true.
Proof. unfold left_of. now destruct Rlt_dec. Qed.

(** A point on the line counts as right of it. *)
Lemma left_of_false line p : line <= x p -> left_of line p = false.
Proof. unfold left_of. destruct Rlt_dec; [lra|easy]. Qed.

(** The weight is the sum over the statement's [edges]. *)
Lemma weight_edges cost tour : weight cost tour = total (fun '(p, q) => cost p q) (edges tour).
Proof.
  destruct tour as [|start rest]; [easy|]. unfold edges. cbn [weight tl firstn].
  generalize start at 1 3. induction rest as [|p rest IH]; intros a; simpl; [lra|now rewrite IH].
Qed.

(** Length is the weight under distance. *)
Lemma tour_length_weight tour : tour_length tour = weight distance tour.
Proof. rewrite weight_edges. unfold tour_length. induction (edges tour); simpl; congruence. Qed.

(** The number of crossings is the weight under [crossing]. *)
Lemma crossings_weight line tour : INR (crossings line tour) = weight (crossing line) tour.
Proof.
  rewrite weight_edges. unfold crossings, crossing.
  induction (edges tour) as [|[p q] rest IH]; [easy|]. cbn [filter total]. rewrite <- IH.
  destruct xorb; [cbn [length]; rewrite S_INR|]; lra.
Qed.

(** A walk splits at any of its stops. *)
Lemma walk_app cost a front p back b :
  walk cost a (front ++ p :: back) b = walk cost a front p + walk cost p back b.
Proof. revert a. induction front as [|q front IH]; intros a; simpl; [|rewrite IH]; lra. Qed.

(** A walk costs the same backward. *)
Lemma walk_rev cost a stops b : symmetric cost -> walk cost b (rev stops) a = walk cost a stops b.
Proof.
  intros Hcost. revert a. induction stops as [|p stops IH]; intros a; simpl; [apply Hcost|].
  rewrite walk_app, IH. simpl. rewrite (Hcost p a). lra.
Qed.

Definition same_cycle (tour tour' : list point) : Prop :=
  Permutation tour tour' /\ forall cost, symmetric cost -> weight cost tour' = weight cost tour.

(** A tour may start at any of its points. *)
Lemma start_at p tour : In p tour -> exists rest, same_cycle tour (p :: rest).
Proof.
  intros (front & back & ->)%in_split. exists (back ++ front). split.
  - apply (Permutation_app_comm front (p :: back)).
  - intros cost _. destruct front as [|q front]; simpl; [now rewrite app_nil_r|].
    rewrite !walk_app. lra.
Qed.

(** A tour may run in the other direction. *)
Lemma turn_around tour p rest : same_cycle tour (p :: rest) -> same_cycle tour (p :: rev rest).
Proof.
  intros [Hperm Hweight]. split.
  - now rewrite <- Permutation_rev.
  - intros cost Hcost. rewrite <- Hweight by easy. now apply walk_rev.
Qed.

(** Neither changes the crossings. *)
Lemma same_crossings tour tour' line :
  same_cycle tour tour' -> crossings line tour' = crossings line tour.
Proof.
  intros [_ Hweight]. apply INR_eq. rewrite !crossings_weight. apply Hweight, crossing_symmetric.
Qed.

(** Neither changes the length. *)
Lemma same_shortest points tour tour' :
  same_cycle tour tour' -> shortest points tour -> shortest points tour'.
Proof.
  intros [Hperm Hweight] [Htour Hleast]. split; [now rewrite Htour|].
  rewrite tour_length_weight, Hweight, <- tour_length_weight; auto; exact distance_symmetric.
Qed.
End Tours.
