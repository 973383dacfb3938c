(** Step 6: a reconnection that is superior after the slide improves the links at their old places.

    over_ends   the sum of a function over both ends of each link of a route
    separator   the x half a unit left of C, which every original link passes
    reach       a node's distance in x from the separator *)

From Coq Require Import Bool List Permutation Reals Lra Lia.
From StripTsp Require Import Space Lists Tours Cases CaseFacts Ends Slide.
Import ListNotations.
Open Scope R_scope.

Definition over_ends (f : node -> R) (r : route) : R := total (fun '(a, b) => f a + f b) (links r).

(** Every reconnection uses each end once, and C twice. *)
Lemma over_ends_same T f r : reconnection T r -> over_ends f r = over_ends f (original T).
Proof.
  assert (Hpaths : forall r from, total (fun '(a, b) => f a + f b) (links_from from r)
            = f from + f None + total (fun i => f (Some (i, false)) + f (Some (i, true))) (map fst r)).
  { clear. induction r as [|[i []] r IH]; intros from; simpl; rewrite ?IH; unfold other_end; simpl; lra. }
  intros Hr. unfold over_ends, links, original.
  now rewrite !Hpaths, (total_permutation _ _ _ Hr), map_map, map_id.
Qed.

Section CarryBack.
Context {the_space : space}.
Variables (T : nat) (sp : spacing) (region : point -> Prop) (place : node -> point) (r : route).
Hypothesis region_convex : convex region.
Hypothesis T_even : Nat.even T = true.
Hypothesis all_placed : placed T sp region place.
Hypothesis r_reconnects : reconnection T r.

(** Sliding back adds the whole distance slid to the old links, and at most that to the new. *)
Lemma carry_back moved : slides_to T place moved ->
  links_cost distance place r - links_cost distance place (original T)
  <= links_cost distance moved r - links_cost distance moved (original T).
Proof.
  intros Hslides. pose (slide n := distance (place n) (moved n)).
  assert (Hold : links_cost distance place (original T)
                 = links_cost distance moved (original T) + over_ends slide (original T)).
  { unfold links_cost, over_ends. rewrite <- total_plus. apply total_eq. intros [a b] Hlink.
    rewrite <- (slide_shortens T sp region place region_convex T_even all_placed moved) by easy.
    unfold slide. lra. }
  assert (Hnew : links_cost distance place r <= links_cost distance moved r + over_ends slide r).
  { unfold links_cost, over_ends. rewrite <- total_plus. apply total_le.
    intros [a b] [Ha Hb]%(links_exist T); [|easy]. unfold slide.
    pose proof (ends_in_region _ _ _ _ all_placed) as Hplace.
    pose proof (fun n => moved_in_region T sp region place region_convex T_even all_placed moved n Hslides)
      as Hmoved.
    pose proof (distance_triangle _ region_convex _ _ _ (Hplace a Ha) (Hmoved a Ha) (Hplace b Hb)) as Hfirst.
    pose proof (distance_triangle _ region_convex _ _ _ (Hmoved a Ha) (Hmoved b Hb) (Hplace b Hb)) as Hsecond.
    rewrite (distance_symmetric (place b)). lra. }
  rewrite (over_ends_same T) in Hnew by easy. lra.
Qed.

Let separator := x (place None) - 1 / 2.
Let reach (n : node) := Rabs (x (place n) - separator).

(** No end lies on the separator. *)
Lemma off_separator n :
  exists_in T n -> if on_left n then x (place n) < separator else separator < x (place n).
Proof.
  unfold separator. destruct n as [e|]; [|simpl; lra].
  intros Haside%(ends_aside _ _ _ _ all_placed). destruct (on_left (Some e)); simpl in Haside; lra.
Qed.

(** The old links all pass the separator, so a link that does not saves horizontal length. *)
Lemma uncrossed_is_flatter : has_uncrossed_link r = true ->
  links_cost horizontal place r < links_cost horizontal place (original T).
Proof.
  intros ([a b] & Hlink & Hsame%eqb_prop)%existsb_exists.
  apply Rlt_le_trans with (over_ends reach r).
  - apply total_lt with (a, b); [intros [a' b'] _|easy|]; unfold horizontal, reach.
    + split_Rabs; lra.
    + destruct (links_exist T r a b) as [Ha%off_separator Hb%off_separator]; try easy.
      rewrite Hsame in Ha. destruct (on_left b); split_Rabs; lra.
  - rewrite (over_ends_same T) by easy. apply total_le. clear a b Hlink Hsame. intros [a b] Hlink.
    assert (Hacross : on_left a = negb (on_left b)).
    { apply original_links in Hlink as (Hsome & Ha & Hb).
      destruct b as [e|]; [|destruct a as [e|]; [|tauto]].
      - destruct (Hb e eq_refl) as [He <-]. now apply partner_across.
      - destruct (Ha e eq_refl) as [He <-]. now apply negb_sym, partner_across. }
    apply (links_exist T) in Hlink as [Ha%off_separator Hb%off_separator].
    + rewrite Hacross in Ha. unfold horizontal, reach. destruct (on_left b); simpl in Ha; split_Rabs; lra.
    + apply original_reconnects.
Qed.
End CarryBack.
