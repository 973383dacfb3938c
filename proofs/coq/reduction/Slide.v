(** Step 5: slide each end along its own crossing edge to its slot. That gives a configuration.

    slid         the point where an end arrives when it slides to a given distance from C
    slid_side    said of the points of one side's slots, once its ends have slid there
    both_sides   the points of the two sides, numbered from left to right
    slides_to    said of new places for the nodes, if C has stayed and each end has slid toward it *)

From Coq Require Import Bool List Reals Lra Lia.
From StripTsp Require Import Space Lists Tours Cases CaseFacts Spacing Ends Ladder.
Import ListNotations.
Open Scope R_scope.

Section Slide.
Context {the_space : space}.
Variables (T : nat) (sp : spacing) (region : point -> Prop) (place : node -> point).
Hypothesis region_convex : convex region.
Hypothesis T_even : Nat.even T = true.
Hypothesis all_placed : placed T sp region place.

(** Two points in order on an edge cut its length in three. *)
Lemma along_additive p p' u v : region p -> region p' ->
  x p <> x p' -> x p <= u <= v /\ v <= x p' \/ x p' <= v <= u /\ u <= x p ->
  distance p (along p p' u) + distance (along p p' u) (along p p' v) + distance p' (along p p' v)
  = distance p p'.
Proof.
  intros Hp Hp' Hslanted Horder. destruct (along_straight _ region_convex p p') as [stretch Hdistance].
  assert (Hend : along p p' (x p') = p') by now rewrite <- along_swap, (along_start region).
  pose proof (Hdistance (x p) u) as Hfirst. pose proof (Hdistance (x p') v) as Hlast.
  pose proof (Hdistance (x p) (x p')) as Hwhole.
  rewrite ?(along_start _ region_convex p p' Hp Hp'), ?Hend in *.
  rewrite Hfirst, Hlast, Hwhole, Hdistance, <- !Rmult_plus_distr_r. f_equal. split_Rabs; lra.
Qed.

Let c := place None.
Let far (side : bool) (e : path_end) : R := offset c side (place (Some e)).
Let x_at (side : bool) (d : R) : R := if side then x c - d else x c + d.

Definition slid (e : path_end) (d : R) : point :=
  along (place (Some e)) (place (partner T e)) (x_at (on_left (Some e)) d).

(** An end is at least 1 out on its side, and its partner is not on that side. *)
Lemma edge_spans (e : path_end) : (fst e <= T)%nat ->
  1 <= far (on_left (Some e)) e /\ offset c (on_left (Some e)) (place (partner T e)) <= 0.
Proof.
  intros He. split; [now apply all_placed|].
  destruct (partner_across T e T_even He) as [Hexists Hacross], (partner T e) as [e'|].
  - apply (ends_aside _ _ _ _ all_placed e') in Hexists. unfold c.
    destruct (on_left (Some e)), (on_left (Some e')); try easy; simpl in *; lra.
  - destruct (on_left (Some e)); simpl; unfold c; lra.
Qed.

(** An end and its partner lie in the region. *)
Lemma edge_in_region (e : path_end) :
  (fst e <= T)%nat -> region (place (Some e)) /\ region (place (partner T e)).
Proof. intros He. split; apply all_placed; [easy|now apply partner_across]. Qed.

(** A sliding end stays in the region. *)
Lemma slid_in_region (e : path_end) d :
  (fst e <= T)%nat -> 0 <= d <= far (on_left (Some e)) e -> region (slid e d).
Proof.
  intros He Hd. destruct (edge_spans e He) as [Hout Hacross], (edge_in_region e He) as [Hend Hpartner].
  unfold slid, far in *. destruct (on_left (Some e)); cbn [offset x_at] in *.
  - apply along_inside; (easy || lra).
  - rewrite <- along_swap by lra. apply along_inside; (easy || lra).
Qed.

(** An end that keeps its distance has not moved. *)
Lemma slid_nowhere (e : path_end) :
  (fst e <= T)%nat -> slid e (far (on_left (Some e)) e) = place (Some e).
Proof.
  intros [Hend Hpartner]%edge_in_region. unfold slid, far.
  etransitivity; [|apply (along_start _ region_convex _ _ Hend Hpartner)]. f_equal.
  destruct (on_left (Some e)); simpl; ring.
Qed.

(** Two ends on a side are twins at one point, or at least 1 apart. *)
Lemma side_apart side e e' : In e (ends_on side T) -> In e' (ends_on side T) ->
  fst e = fst e' /\ place (Some e) = place (Some e') \/
  far side e + 1 <= far side e' \/ far side e' + 1 <= far side e.
Proof.
  intros [He _]%in_ends_on [He' _]%in_ends_on.
  destruct (ends_apart _ _ _ _ all_placed e e' He He'); [now left|right].
  unfold far. destruct side; simpl; lra.
Qed.

(** Each side has a ladder. *)
Lemma side_ladder side : exists slots rung, ladder sp (far side) 0 (ends_on side T) slots rung.
Proof.
  apply (build_ladder sp (far side) (ends_on side T)).
  - intros e e' He He'. destruct (side_apart side e e' He He') as [[Hpath Hsame]|]; [left|now right].
    unfold far. now rewrite Hsame.
  - intros Hinteger e [He _]%in_ends_on. destruct side; apply whole_minus; now apply all_placed.
  - split; [now exists 0%Z|]. intros e He. split; [easy|].
    apply in_ends_on in He as [He <-]. rewrite Rplus_0_l. now apply edge_spans.
Qed.

(** The points of one side, numbered outward from C. *)
Record slid_side (side : bool) (slots : list slot) (spot : nat -> point) : Prop := {
  side_centre : spot 0%nat = c;
  side_in_region : forall k, region (spot k);
  side_gaps : forall k s, nth_error slots k = Some s ->
    1 <= offset (spot k) side (spot (S k)) <= IZR (widest_gap sp s);
  side_slid : forall e, In e (ends_on side T) -> (rank slots e < length slots)%nat /\
    exists d, 0 <= d <= far side e /\ spot (S (rank slots e)) = slid e d }.

(** Each slot takes the point at which an end arrives there. Two ends in a slot have not moved. *)
Lemma slide_side side slots rung :
  ladder sp (far side) 0 (ends_on side T) slots rung -> exists spot, slid_side side slots spot.
Proof.
  intros [Harranges Hstart Hgaps Hinward Hshared _].
  pose (holder k := find (fun e => S (rank slots e) =? k)%nat (ends_on side T)).
  pose (spot k := match holder k with Some e => slid e (rung k) | None => c end).
  assert (Hcentre : spot 0%nat = c).
  { unfold spot. destruct (holder 0%nat) eqn:Hholder; [now apply find_some in Hholder|easy]. }
  assert (Hx : forall k, (k <= length slots)%nat -> x (spot k) = x_at side (rung k)).
  { intros [|k] Hk; [rewrite Hcentre, Hstart; destruct side; simpl; ring|].
    unfold spot. destruct (holder (S k)) as [e|] eqn:Hholder.
    - apply find_some in Hholder as [[_ <-]%in_ends_on _]. apply along_x.
    - destruct (arranges_holder _ _ Harranges k Hk) as (e & He%(find_none _ _ Hholder) & <-).
      now rewrite Nat.eqb_refl in He. }
  exists spot. split.
  - easy.
  - intros k. unfold spot. destruct (holder k) as [e|] eqn:Hholder; [|now apply all_placed].
    apply find_some in Hholder as [He <-%Nat.eqb_eq]. destruct (Hinward e He) as [_ Hrung].
    apply in_ends_on in He as [He <-]. now apply slid_in_region.
  - intros k s Hs. assert (Hk : (k < length slots)%nat) by (apply nth_error_Some; congruence).
    apply Hgaps in Hs. unfold offset. rewrite !Hx by lia. destruct side; simpl; lra.
  - intros e He. destruct (Hinward e He) as [Hrank Hrung]. split; [easy|].
    eexists. split; [exact Hrung|]. destruct (proj1 (in_ends_on _ _ _) He) as [Hpath Hside].
    unfold spot. destruct (holder (S _)) as [e'|] eqn:Hholder.
    2: { apply (find_none _ _ Hholder) in He. now rewrite Nat.eqb_refl in He. }
    apply find_some in Hholder as [He' [= Hranks]%Nat.eqb_eq].
    destruct (Hshared e e' He He' (eq_sym Hranks)) as [Hsame|Hstays]; [now rewrite Hsame|].
    destruct (Hshared e' e He' He Hranks) as [Hsame|Hstays']; [now rewrite Hsame|].
    rewrite Hranks in Hstays'. destruct (proj1 (in_ends_on _ _ _) He') as [Hpath' Hside'].
    rewrite Hstays' at 1. rewrite Hstays. rewrite <- Hside' at 1. rewrite <- Hside, !slid_nowhere by easy.
    destruct (side_apart side e e' He He') as [[_ Hsame]|]; [easy|lra].
Qed.

Definition both_sides (count : nat) (left right : nat -> point) (i : nat) : point :=
  if (i <? count)%nat then left (count - i)%nat else right (i - count)%nat.

(** The two sides together are a configuration. *)
Lemma sides_configuration lefts rights left right :
  slid_side true lefts left -> slid_side false rights right ->
  configuration sp region lefts rights (both_sides (length lefts) left right).
Proof.
  intros [Hlc Hlregion Hlgaps _] [Hrc Hrregion Hrgaps _]. unfold both_sides. split.
  { intros i. now destruct (i <? _)%nat. }
  intros i s Hs. destruct (Nat.ltb_spec i (length lefts)) as [Hi|Hi].
  - rewrite nth_error_app1, (nth_error_nth' _ s), rev_nth, <- nth_error_nth' in Hs
      by (rewrite ?rev_length; lia).
    apply Hlgaps in Hs. replace (length lefts - i)%nat with (S (length lefts - S i)) by lia.
    destruct (Nat.ltb_spec (S i) (length lefts)); [easy|].
    replace (length lefts - S i)%nat with 0%nat in * by lia.
    replace (S i - length lefts)%nat with 0%nat by lia. now rewrite Hrc, <- Hlc.
  - rewrite nth_error_app2, rev_length in Hs by now rewrite rev_length. apply Hrgaps in Hs.
    destruct (Nat.ltb_spec (S i) (length lefts)); [lia|]. now rewrite Nat.sub_succ_l.
Qed.

(** C stays, and every end slides toward it. *)
Definition slides_to (moved : node -> point) : Prop :=
  moved None = c /\ forall e, (fst e <= T)%nat ->
  exists d, 0 <= d <= far (on_left (Some e)) e /\ moved (Some e) = slid e d.

(** Sliding gives a configuration of a case, if the tour leaves C for the nearer neighbour. *)
Theorem slide_ends : x (place (Some (T, true))) < x (place (Some (0%nat, false))) ->
  exists lefts rights spot, is_case T lefts rights /\ configuration sp region lefts rights spot /\
                            slides_to (fun n => spot (number lefts rights n)).
Proof.
  intros Hforward.
  destruct (side_ladder true) as (lefts & left_rung & Hlefts).
  destruct (slide_side _ _ _ Hlefts) as [left Hleft].
  destruct (side_ladder false) as (rights & right_rung & Hrights).
  destruct (slide_side _ _ _ Hrights) as [right Hright].
  exists lefts, rights, (both_sides (length lefts) left right). split; [|split; [|split]].
  - split; [apply Hlefts|apply Hrights|]. apply Nat.ltb_lt, Hlefts.
    1, 2: apply in_ends_on; simpl; auto with arith.
    unfold far. simpl. lra.
  - now apply sides_configuration.
  - unfold both_sides. simpl. rewrite Nat.ltb_irrefl, Nat.sub_diag. apply Hright.
  - intros e He. unfold both_sides, number. destruct (on_left (Some e)) eqn:Hside.
    + destruct (side_slid _ _ _ Hleft e) as (Hrank & d & Hd & Hspot); [now apply in_ends_on|].
      exists d. rewrite <- Hspot, (proj2 (Nat.ltb_lt _ _)) by lia. split; [easy|f_equal; lia].
    + destruct (side_slid _ _ _ Hright e) as (Hrank & d & Hd & Hspot); [now apply in_ends_on|].
      exists d. rewrite <- Hspot, (proj2 (Nat.ltb_ge _ _)) by lia. split; [easy|f_equal; lia].
Qed.

(** The ends are still in the region after the slide. *)
Lemma moved_in_region moved n : slides_to moved -> exists_in T n -> region (moved n).
Proof.
  intros [Hcentre Hslides] Hn. destruct n as [e|]; [|rewrite Hcentre; now apply all_placed].
  destruct (Hslides e Hn) as (d & Hd & ->). now apply slid_in_region.
Qed.

(** A crossing edge loses exactly the length that its two ends slide. *)
Lemma slide_shortens moved a b : slides_to moved -> In (a, b) (links (original T)) ->
  distance (place a) (moved a) + distance (moved a) (moved b) + distance (place b) (moved b)
  = distance (place a) (place b).
Proof.
  intros [Hcentre Hslides].
  assert (Hedge : forall e n, (fst e <= T)%nat -> partner T e = n ->
    (forall e', n = Some e' -> (fst e' <= T)%nat /\ partner T e' = Some e) ->
    distance (place (Some e)) (moved (Some e)) + distance (moved (Some e)) (moved n)
    + distance (place n) (moved n) = distance (place (Some e)) (place n)).
  { intros e n He Hn Hback. destruct (Hslides e He) as (d & Hd & ->), (edge_spans e He) as [Hout Hacross].
    destruct (partner_across T e T_even He) as [_ Hside], (edge_in_region e He) as [Hend Hpartner].
    unfold slid, far in *. rewrite Hn in *.
    assert (Hslanted : x (place (Some e)) <> x (place n)) by (destruct (on_left (Some e)); simpl in *; lra).
    destruct n as [e'|].
    - destruct (Hback e' eq_refl) as [(d' & Hd' & ->)%Hslides ->]. rewrite Hside in *.
      rewrite (along_swap (place (Some e)) (place (Some e'))) by easy. apply along_additive; try easy.
      destruct (on_left (Some e)); simpl in *; lra.
    - rewrite Hcentre, <- (along_start _ region_convex c _ Hpartner Hend),
        (along_swap (place (Some e)) c) by easy.
      apply along_additive; try easy. destruct (on_left (Some e)); simpl in *; unfold c in *; lra. }
  intros (Hsome & Ha & Hb)%original_links. destruct a as [e|]; [|destruct b as [e|]; [|tauto]].
  - destruct (Ha e eq_refl). now apply Hedge.
  - destruct (Hb e eq_refl) as [He Hpartner]. specialize (Hedge e None He Hpartner ltac:(easy)).
    rewrite (distance_symmetric (moved None)), (distance_symmetric (place None) (place _)). lra.
Qed.
End Slide.
