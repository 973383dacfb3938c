(** Sums, least elements and permutations of lists.

    total          the sum of a function's values over a list
    insertions     every list that comes from putting one more element into a list
    permutations   every order of a list *)

From Coq Require Import List Permutation Reals Lra Lia.
Import ListNotations.
Open Scope R_scope.

Section Lists.
Context {A : Type}.

Fixpoint total (f : A -> R) (l : list A) : R :=
  match l with [] => 0 | a :: rest => f a + total f rest end.

(** A sum does not depend on the order of its terms. *)
Lemma total_permutation f l l' : Permutation l l' -> total f l = total f l'.
Proof. induction 1; simpl; lra. Qed.

(** Sums are compared term by term. *)
Lemma total_le f g l : (forall a, In a l -> f a <= g a) -> total f l <= total g l.
Proof.
  induction l as [|a l IH]; simpl; intros Hle; [lra|].
  apply Rplus_le_compat; auto.
Qed.

(** Equal terms give equal sums. *)
Lemma total_eq f g l : (forall a, In a l -> f a = g a) -> total f l = total g l.
Proof. intros Heq. apply Rle_antisym; apply total_le; intros a Ha; rewrite (Heq a Ha); lra. Qed.

(** One strictly smaller term makes the sum strictly smaller. *)
Lemma total_lt f g l a :
  (forall b, In b l -> f b <= g b) -> In a l -> f a < g a -> total f l < total g l.
Proof.
  induction l as [|b l IH]; simpl; intros Hle Hin Hlt; [easy|].
  destruct Hin as [->|Hin].
  - apply Rplus_lt_le_compat; auto using total_le.
  - apply Rplus_le_lt_compat; auto.
Qed.

(** A sum splits where its list does. *)
Lemma total_app f l l' : total f (l ++ l') = total f l + total f l'.
Proof. induction l; simpl; lra. Qed.

(** Sums add term by term. *)
Lemma total_plus f g l : total (fun a => f a + g a) l = total f l + total g l.
Proof. induction l; simpl; lra. Qed.

(** A common factor comes out of a sum. *)
Lemma total_scale k f l : total (fun a => k * f a) l = k * total f l.
Proof. induction l; simpl; lra. Qed.

(** If some element has a decidable property, one of those that have it has the least key. *)
Lemma least_with (P : A -> Prop) (key : A -> R) l :
  (forall a, P a \/ ~ P a) -> (exists a, In a l /\ P a) ->
  exists a, In a l /\ P a /\ forall b, In b l -> P b -> key a <= key b.
Proof.
  intros Hdecide (start & Hin & HP).
  enough (exists a, (a = start \/ In a l) /\ P a /\ forall b, In b l -> P b -> key a <= key b)
    as (a & [->|Ha] & Hleast) by eauto.
  clear Hin. induction l as [|c l (a & Ha & HPa & Hleast)]; [exists start; simpl; tauto|].
  destruct (Hdecide c) as [HPc|HPc]; [destruct (Rle_dec (key c) (key a)) as [Hc|Hc]|].
  - exists c. repeat split; simpl; auto.
    intros b [->|Hb] HPb; [|specialize (Hleast b Hb HPb)]; lra.
  - exists a. repeat split; simpl; try tauto. intros b [->|Hb] HPb; [lra|auto].
  - exists a. repeat split; simpl; try tauto. intros b [->|Hb] HPb; [easy|auto].
Qed.

(** A list that is not empty has an element with the least key. *)
Lemma least (key : A -> R) l : l <> [] -> exists a, In a l /\ forall b, In b l -> key a <= key b.
Proof.
  intros Hl. destruct (least_with (fun _ => True) key l) as (a & Ha & _ & Hleast); eauto.
  destruct l as [|a l]; [easy|]. exists a. simpl; auto.
Qed.

Fixpoint insertions (a : A) (l : list A) : list (list A) :=
  (a :: l) :: match l with [] => [] | b :: rest => map (cons b) (insertions a rest) end.

Fixpoint permutations (l : list A) : list (list A) :=
  match l with [] => [[]] | a :: rest => flat_map (insertions a) (permutations rest) end.

(** [insertions] puts the element in every place, and does nothing else. *)
Lemma in_insertions a l l' : In l' (insertions a l) <-> Add a l l'.
Proof.
  split.
  - revert l'. induction l as [|b l IH]; intros l' [<-|Hin]; try easy; try constructor.
    apply in_map_iff in Hin as (rest & <- & Hin). constructor. auto.
  - induction 1 as [l|b l l' _ IH]; [destruct l; now left|]. right. now apply in_map.
Qed.

(** [permutations] lists exactly the permutations. *)
Lemma in_permutations l l' : In l' (permutations l) <-> Permutation l l'.
Proof.
  revert l'. induction l as [|a l IH]; intros l'; simpl.
  - split; [now intros [<-|[]]|]. intros ->%Permutation_nil. auto.
  - rewrite in_flat_map. split.
    + intros (rest & Hrest%IH & Hadd%in_insertions). rewrite Hrest. now apply Permutation_Add.
    + intros Hperm. destruct (Add_inv a l') as (rest & Hadd); [rewrite <- Hperm; now left|].
      exists rest. rewrite IH, in_insertions. split; [|easy].
      apply (Permutation_Add_inv Hperm (Add_head a l) Hadd).
Qed.

(** Reversal swaps the first and the last element. *)
Lemma last_rev (l : list A) d : last (rev l) d = hd d l.
Proof. destruct l; [easy|apply last_last]. Qed.

(** The same, read from the other end. *)
Lemma hd_rev (l : list A) d : hd d (rev l) = last l d.
Proof. now rewrite <- last_rev, rev_involutive. Qed.

(** The first element is an element. *)
Lemma hd_in (l : list A) d : l <> [] -> In (hd d l) l.
Proof. destruct l; simpl; tauto. Qed.

(** So is the last. *)
Lemma last_in (l : list A) d : l <> [] -> In (last l d) l.
Proof.
  intros (front & a & ->)%exists_last. rewrite last_last. apply in_elt.
Qed.

(** Listing the elements by their positions gives the list back. *)
Lemma map_nth_seq (l : list A) d : map (fun i => nth i l d) (seq 0 (length l)) = l.
Proof. induction l as [|a l IH]; simpl; [easy|]. now rewrite <- seq_shift, map_map, IH. Qed.

(** A filter that rejects an element shortens the list. *)
Lemma filter_shorter keep (l : list A) a :
  In a l -> keep a = false -> (length (filter keep l) < length l)%nat.
Proof.
  assert (Hle : forall l, (length (filter keep l) <= length l)%nat).
  { intros l'. induction l' as [|b l' IH]; simpl; [|destruct (keep b); simpl]; lia. }
  intros (front & back & ->)%in_split Hrejected. rewrite filter_app, !app_length. simpl.
  rewrite Hrejected. pose proof (Hle front) as Hfront. pose proof (Hle back) as Hback. lia.
Qed.

End Lists.

(** A sum over images is a sum over the originals. *)
Lemma total_map {A B} (g : A -> B) f l : total f (map g l) = total (fun a => f (g a)) l.
Proof. induction l; simpl; congruence. Qed.
