(** Links as pairs of numbered points, which is how both checkers see them.

    edge         the numbers of two points of a case, the left one first
    spanned      the gaps that an edge passes; gap i lies between the points i and i + 1
    link_edges   the links of a route, as edges
    span         the true length of an edge, given a place for each point *)

From Coq Require Import List Reals Lra Lia.
From StripTsp Require Import Space Lists Cases CaseFacts.
Open Scope R_scope.

Definition edge : Set := nat * nat.

Definition same_edge (e e' : edge) : bool := if (fst e =? fst e')%nat then (snd e =? snd e')%nat else false.

(** [same_edge] holds only of equal edges. *)
Lemma same_edge_equal e e' : same_edge e e' = true -> e = e'.
Proof. destruct e, e'. intros [H1%Nat.eqb_eq H2%Nat.eqb_eq]%andb_prop. simpl in *. congruence. Qed.

Definition spanned (e : edge) : list nat := seq (fst e) (snd e - fst e).

Definition link_edges (lefts rights : list slot) (r : route) : list edge :=
  map (fun '(from, to) =>
         let (i, j) := (number lefts rights from, number lefts rights to) in
         if (i <=? j)%nat then (i, j) else (j, i))
      (links r).

(** Every end is one of the case's points. *)
Lemma number_in_range T lefts rights n :
  is_case T lefts rights -> exists_in T n -> (number lefts rights n <= length (rev lefts ++ rights))%nat.
Proof.
  intros Hcase. unfold number. rewrite app_length, rev_length. destruct n as [e|]; [|lia].
  intros He. destruct (on_left (Some e)) eqn:Hside; [lia|].
  apply Nat.add_le_mono_l, (arranges_rank (ends_on false T)); [apply Hcase|now apply in_ends_on].
Qed.

(** So a reconnection's edges join points of the case. *)
Lemma link_edges_in_range T lefts rights r i j :
  is_case T lefts rights -> reconnection T r -> In (i, j) (link_edges lefts rights r) ->
  (i <= j <= length (rev lefts ++ rights))%nat.
Proof.
  intros Hcase Hr ([from to] & Hedge & [Hfrom Hto]%(links_exist T))%in_map_iff; [|easy].
  apply (number_in_range _ _ _ _ Hcase) in Hfrom, Hto.
  destruct (Nat.leb_spec (number lefts rights from) (number lefts rights to)); injection Hedge; lia.
Qed.

(** The gaps that an edge passes add up to the difference between its ends. *)
Lemma spanned_total (f : nat -> R) i j :
  (i <= j)%nat -> total (fun k => f (S k) - f k) (spanned (i, j)) = f j - f i.
Proof.
  intros Horder. unfold spanned. cbn [fst snd]. replace j with (j - i + i)%nat at 2 by lia.
  generalize (j - i)%nat as steps. clear Horder. intros steps. revert i.
  induction steps as [|steps IH]; intros i; simpl; [|rewrite IH, Nat.add_succ_r]; lra.
Qed.

Section Span.
Context {the_space : space}.

Definition span (spot : nat -> point) (e : edge) : R := distance (spot (fst e)) (spot (snd e)).

(** A route's links are as long as its edges. *)
Lemma links_cost_edges lefts rights spot r :
  links_cost distance (fun n => spot (number lefts rights n)) r
  = total (span spot) (link_edges lefts rights r).
Proof.
  unfold link_edges. rewrite total_map. apply total_eq. intros [from to] _.
  destruct (_ <=? _)%nat; [easy|apply distance_symmetric].
Qed.
End Span.
