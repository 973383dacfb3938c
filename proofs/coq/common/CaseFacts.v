(** Facts about the routes and slots of Cases.v that both the reduction and the checkers use.

    exists_in          said of a node that is C, or an end of one of the paths 0 to T
    enters_each_path   the test that a route is a reconnection *)

From Coq Require Import Bool List Permutation Arith Lia.
From StripTsp Require Import Cases.
Import ListNotations.

Definition exists_in (T : nat) (n : node) : Prop :=
  match n with Some e => (fst e <= T)%nat | None => True end.

(** The original route is a reconnection. *)
Lemma original_reconnects T : reconnection T (original T).
Proof. unfold reconnection, original. now rewrite map_map, map_id. Qed.

Definition enters_each_path (T : nat) (r : route) : bool :=
  (length r =? S T)%nat && forallb (fun path => existsb (fun e => path =? fst e)%nat r) (seq 0 (S T)).

(** Rule [tour]: T + 1 entries that miss no path are a reconnection. *)
Lemma enters_each_path_sound T r : enters_each_path T r = true -> reconnection T r.
Proof.
  intros [Hlength%Nat.eqb_eq Hall]%andb_prop. apply Permutation_sym, NoDup_Permutation_bis.
  - apply seq_NoDup.
  - rewrite map_length, seq_length. now apply Nat.eq_le_incl.
  - intros path Hpath. apply (proj1 (forallb_forall _ _) Hall) in Hpath.
    apply existsb_exists in Hpath as (e & He & ->%Nat.eqb_eq). now apply in_map.
Qed.

(** A reconnection names only the paths that there are. *)
Lemma reconnection_paths T r e : reconnection T r -> In e r -> (fst e <= T)%nat.
Proof. intros Hr He%(in_map fst). rewrite (Hr : Permutation _ _), in_seq in He. lia. Qed.

(** So its links join ends that there are. *)
Lemma links_exist T r a b : reconnection T r -> In (a, b) (links r) -> exists_in T a /\ exists_in T b.
Proof.
  intros Hr. pose proof (fun e => reconnection_paths T r e Hr) as Hpaths. clear Hr.
  assert (Hfrom : exists_in T None) by easy. unfold links. revert Hfrom. generalize (None : node).
  induction r as [|e r IH]; intros from Hfrom [[= <- <-]|Hin]; try easy.
  - split; [easy|]. apply Hpaths. now left.
  - apply IH in Hin; simpl in *; auto.
Qed.

(** The ends on a side, spelled out. *)
Lemma in_ends_on side T (e : path_end) :
  In e (ends_on side T) <-> (fst e <= T)%nat /\ on_left (Some e) = side.
Proof.
  unfold ends_on. destruct e as [i is_last].
  rewrite filter_In, in_prod_iff, in_seq, eqb_true_iff. destruct is_last; simpl; intuition lia.
Qed.

(** A slot for one end holds no other. *)
Lemma holds_one e e' : holds (One e) e' = true <-> e = e'.
Proof.
  destruct e, e'. simpl. rewrite andb_true_iff, Nat.eqb_eq, eqb_true_iff. symmetry. apply pair_equal_spec.
Qed.

(** The ends that a slot leaves, spelled out. *)
Lemma in_without s ends e : In e (without s ends) <-> In e ends /\ holds s e = false.
Proof. unfold without. now rewrite filter_In, negb_true_iff. Qed.

(** Every end has a slot. *)
Lemma arranges_rank ends slots e : arranges ends slots -> In e ends -> rank slots e < length slots.
Proof.
  induction 1 as [|ends s slots _ _ IH]; [easy|]. intros He. simpl.
  destruct (holds s e) eqn:Hheld; [lia|]. apply -> Nat.succ_lt_mono. now apply IH, in_without.
Qed.

(** Every slot has an end. *)
Lemma arranges_holder ends slots : arranges ends slots ->
  forall k, k < length slots -> exists e, In e ends /\ rank slots e = k.
Proof.
  induction 1 as [|ends s slots Hfits _ IH]; [easy|]. intros [|k] Hk; cbn [rank].
  - destruct s as [e|path].
    + exists e. now rewrite (proj2 (holds_one e e)).
    + exists (path, false). simpl. rewrite Nat.eqb_refl. split; [apply Hfits|easy].
  - destruct (IH k) as (e & [He Hfree]%in_without & <-); [simpl in Hk; lia|].
    exists e. now rewrite Hfree.
Qed.
