(** A case's first box. Each configuration is a point of it, where the excess g measures true lengths.

    tick         the unit in which a box counts heights and gaps
    first_box    the box that allows every height, and every gap that the slots allow
    case_terms   the terms of g for a route
    in_ticks     a configuration as a valuation
    stretch      the ratio of the checker's lengths to the true ones *)

From Coq Require Import Bool List Reals ZArith Lra Lia Psatz.
From StripTsp Require Import Space PlaneSpace Statement Lists Numbers Cases CaseFacts Edges.
From StripTsp Require Import Boxes Lengths Terms Trees.
Import ListNotations.
Open Scope R_scope.

(** Values count in ticks. The strip's width is [2 * half] ticks of height, and a unit of x is
    [2 * half] ticks of gap. *)
Definition first_box (sp : spacing) (half : positive) (lefts rights : list slot) : box :=
  let slots := rev lefts ++ rights in
  Table (repeat (Zneg half, Zpos half) (S (length slots)))
        (map (fun s => (Zpos half~0, widest_gap sp s * Zpos half~0)%Z) slots).

Definition link_terms (lefts rights : list slot) (added : bool) (r : route) : list term :=
  map (pair added) (link_edges lefts rights r).

Definition case_terms (T : nat) (lefts rights : list slot) : route -> list term :=
  let removed := link_terms lefts rights false (original T) in
  fun r => cancel_into same_edge removed (link_terms lefts rights true r).

Section FirstBox.
Variables (T : nat) (sp : spacing) (a b half : positive) (lefts rights : list slot) (spot : nat -> point).
Hypothesis a_case : is_case T lefts rights.
Hypothesis a_configuration : configuration sp (strip (root_of_ratio a b)) lefts rights spot.

Let count := length (rev lefts ++ rights).
Let ticks := 2 * IZR (Zpos half).

Definition in_ticks : valuation := fun v =>
  match v with
  | Height i => if (i <=? count)%nat then ticks * (y (spot i) / root_of_ratio a b) - IZR (Zpos half) else 0
  | Gap i => if (i <? count)%nat then ticks * (x (spot (S i)) - x (spot i)) else 0
  end.

(** The configuration lies in the first box. *)
Lemma in_first_box : inside (first_box sp half lefts rights) in_ticks.
Proof.
  pose proof (IZR_positive half) as Hhalf. destruct (root_of_ratio_spec a b) as [Hwidth _].
  intros [i|i]; unfold range_of, get, first_box, in_ticks, within; cbn [heights gaps]; fold count.
  - destruct (Nat.leb_spec i count).
    2: { rewrite nth_overflow by (rewrite repeat_length; lia). simpl. lra. }
    erewrite nth_indep, nth_repeat by (rewrite repeat_length; lia). cbn [fst snd].
    pose proof (spots_in_region _ _ _ _ _ a_configuration i) as Hstrip. unfold strip in Hstrip.
    set (share := y (spot i) / _). replace (y (spot i)) with (share * root_of_ratio a b) in Hstrip
      by (unfold share; field; lra).
    assert (Hshare : 0 <= share <= 1) by nra. rewrite IZR_NEG. unfold ticks. nra.
  - destruct (Nat.ltb_spec i count) as [Hi|Hi].
    2: { rewrite nth_overflow by now rewrite map_length. simpl. lra. }
    apply nth_error_Some in Hi. destruct (nth_error _ i) as [s|] eqn:Hs; [|easy].
    rewrite (nth_error_nth _ _ _ (map_nth_error _ _ _ Hs)). cbn [fst snd].
    apply a_configuration in Hs. cbn [Space.x the_plane] in Hs.
    rewrite Pos2Z.inj_xO, !mult_IZR. unfold ticks. nra.
Qed.

(** The gaps that an edge spans add up to its width. *)
Lemma width_in_ticks i j :
  (i <= j <= count)%nat -> edge_width in_ticks (i, j) = ticks * (x (spot j) - x (spot i)).
Proof.
  intros Hrange. rewrite <- (spanned_total (fun k => x (spot k))), <- total_scale by easy.
  apply total_eq. intros k Hk%in_seq. unfold in_ticks.
  now rewrite (proj2 (Nat.ltb_lt k count)) by (simpl in Hk; lia).
Qed.

Let stretch := ticks * sqrt (IZR (Zpos a)).

(** The checker's unit of length is positive. *)
Lemma stretch_positive : 0 < stretch.
Proof.
  pose proof (IZR_positive half) as Hhalf. pose proof (sqrt_lt_R0 _ (IZR_positive a)) as Hroot.
  unfold stretch, ticks. nra.
Qed.

(** The checker's lengths are the true ones, in that unit. *)
Lemma length_in_ticks i j :
  (i <= j <= count)%nat -> edge_length a b in_ticks (i, j) = stretch * distance (spot i) (spot j).
Proof.
  intros Hrange. destruct (root_of_ratio_spec a b) as [Hwidth Hsquare].
  pose proof (IZR_positive half) as Hhalf. pose proof (IZR_positive a) as Ha.
  unfold edge_length, edge_rise. rewrite width_in_ticks by easy. unfold in_ticks. cbn [fst snd].
  rewrite !(proj2 (Nat.leb_le _ count)) by lia. unfold stretch, norm, distance.
  replace (ticks * sqrt (IZR (Zpos a))) with (sqrt (ticks * ticks) * sqrt (IZR (Zpos a)))
    by (rewrite sqrt_square; unfold ticks; lra).
  rewrite <- !sqrt_mult_alt by nra. f_equal. rewrite Hsquare. field. lra.
Qed.

Let place (n : node) := spot (number lefts rights n).

(** A reconnection's terms measure its links. *)
Lemma link_terms_length added r : reconnection T r ->
  excess a b (link_terms lefts rights added r) in_ticks
  = IZR (sign added) * stretch * links_cost Space.distance place r.
Proof.
  intros Hr. unfold excess, signed_total, link_terms, place.
  rewrite total_map, (@links_cost_edges the_plane lefts rights spot), <- total_scale. apply total_eq.
  intros [i j] Hedge%(link_edges_in_range T); [|easy..]. cbn [fst snd]. rewrite length_in_ticks by easy.
  symmetry. apply Rmult_assoc.
Qed.

(** So a reconnection that wins in the checker's terms is superior. *)
Theorem wins_superior r :
  reconnection T r -> wins a b (case_terms T lefts rights r) r in_ticks -> superior T place r.
Proof.
  intros Hr. unfold wins, superior, case_terms, excess. rewrite (cancel_into_total _ same_edge_equal).
  fold (excess a b (link_terms lefts rights true r) in_ticks).
  fold (excess a b (link_terms lefts rights false (original T)) in_ticks).
  rewrite !link_terms_length by auto using original_reconnects. cbn [sign].
  pose proof stretch_positive as Hstretch.
  intros [Hshorter|[Htie Huncrossed]]; [left|right; split]; (easy || nra).
Qed.
End FirstBox.
