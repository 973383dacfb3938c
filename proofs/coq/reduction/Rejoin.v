(** Step 7: a reconnection is a tour of the same points, and only its links weigh differently.

    entered_at   the points of a path, starting from one of its ends
    rejoin       the tour that follows a route from C
    inner        the cost of a path's own edges *)

From Coq Require Import List Permutation Reals Lra Lia.
From StripTsp Require Import Space Lists Tours Cases CaseFacts Ends.
Import ListNotations.
Open Scope R_scope.

Section Rejoin.
Context {the_space : space}.
Variables (T : nat) (c : point) (paths : list (list point)).
Hypothesis path_count : length paths = S T.
Hypothesis paths_filled : forall i, (i <= T)%nat -> nth i paths [] <> [].

Definition entered_at (e : path_end) : list point :=
  if snd e then rev (nth (fst e) paths []) else nth (fst e) paths [].

Definition rejoin (r : route) : list point := c :: flat_map entered_at r.

(** The original route is the tour itself. *)
Lemma rejoin_original : rejoin (original T) = c :: concat paths.
Proof.
  unfold rejoin, original. rewrite flat_map_concat_map, map_map, <- path_count.
  do 2 f_equal. apply map_nth_seq.
Qed.

(** A reconnection visits the same points. *)
Lemma rejoin_permutation r : reconnection T r -> Permutation (c :: concat paths) (rejoin r).
Proof.
  intros Hr. apply perm_skip. rewrite <- (map_nth_seq paths []) at 1.
  rewrite <- flat_map_concat_map, path_count, <- (Hr : Permutation _ _). clear Hr.
  induction r as [|[i is_last] r IH]; [easy|]. apply Permutation_app; [|easy].
  destruct is_last; [apply Permutation_rev|easy].
Qed.

Variable cost : point -> point -> R.
Hypothesis cost_symmetric : symmetric cost.

Definition inner (path : list point) : R := walk cost c path c - cost c (hd c path) - cost (last path c) c.

(** A walk through a path pays for getting there, for the path, and for going on. *)
Lemma walk_through path rest b : path <> [] -> forall a,
  walk cost a (path ++ rest) b = cost a (hd c path) + inner path + walk cost (last path c) rest b.
Proof.
  induction path as [|p [|q path] IH]; [easy|unfold inner; simpl; intros; lra|]. intros _ a.
  specialize (IH ltac:(easy) p). unfold inner in *.
  change (last (p :: q :: path) c) with (last (q :: path) c). cbn [app walk hd] in *. lra.
Qed.

(** A path costs the same in both directions. *)
Lemma inner_rev path : inner (rev path) = inner path.
Proof. unfold inner. rewrite walk_rev, hd_rev, last_rev, !(cost_symmetric c) by easy. lra. Qed.

(** The weight is that of the paths, which is fixed, plus that of the links. *)
Lemma rejoin_weight r : reconnection T r ->
  weight cost (rejoin r)
  = total (fun i => inner (nth i paths [])) (seq 0 (S T)) + links_cost cost (end_place c paths) r.
Proof.
  intros Hr. rewrite <- (total_permutation _ _ _ Hr).
  pose proof (fun e => reconnection_paths T r e Hr) as Hpaths. clear Hr.
  unfold links_cost, links. change (weight cost (rejoin r))
    with (walk cost (end_place c paths None) (flat_map entered_at r) c).
  generalize (None : node). induction r as [|[i is_last] r IH]; intros from; [simpl; lra|].
  assert (Hfilled : nth i paths [] <> []) by apply paths_filled, (Hpaths (i, is_last)), in_eq.
  specialize (IH ltac:(auto using in_cons) (Some (other_end (i, is_last)))).
  cbn [flat_map links_from total map fst]. unfold entered_at at 1. rewrite walk_through.
  - destruct is_last; cbn [fst snd]; rewrite ?hd_rev, ?last_rev, ?inner_rev;
      cbn [end_place other_end fst snd negb] in *; lra.
  - destruct is_last; [|easy]. contradict Hfilled. now apply (f_equal (@rev _)) in Hfilled;
      cbn [fst snd] in Hfilled; rewrite rev_involutive in Hfilled.
Qed.

(** So a reconnection changes the weight by the change in the links. *)
Lemma rejoin_change r : reconnection T r ->
  weight cost (rejoin r) - weight cost (c :: concat paths)
  = links_cost cost (end_place c paths) r - links_cost cost (end_place c paths) (original T).
Proof.
  intros Hr. rewrite <- rejoin_original, !rejoin_weight by auto using original_reconnects. lra.
Qed.
End Rejoin.
