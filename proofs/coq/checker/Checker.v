(** Rule [case], and the checker as a whole. Coq lists the cases itself, and looks each one up. *)

From Coq Require Import Bool List Reals Lia.
From StripTsp Require Import Lists Cases CaseFacts Bound Trees FirstBox.
Import ListNotations.
Local Open Scope lazy_bool_scope.

(** ** Listing the cases *)

Definition slot_eq_dec (s s' : slot) : {s = s'} + {s <> s'}.
Proof. repeat decide equality. Defined.

Definition same_slots (slots slots' : list slot) : bool :=
  if list_eq_dec slot_eq_dec slots slots' then true else false.

(** [same_slots] holds only of equal lists. *)
Lemma same_slots_equal slots slots' : same_slots slots slots' = true -> slots = slots'.
Proof. unfold same_slots. now destruct list_eq_dec. Qed.

Definition fitting_slots (ends : list path_end) : list slot :=
  map One ends ++
  map (fun e => Both (fst e)) (filter (fun e => snd e && existsb (holds (One (other_end e))) ends) ends).

Fixpoint arrangements_within (most_slots : nat) (ends : list path_end) : list (list slot) :=
  match ends, most_slots with
  | [], _ => [[]]
  | _, O => []
  | _, S fewer =>
      flat_map (fun s => map (cons s) (arrangements_within fewer (without s ends))) (fitting_slots ends)
  end.

Definition arrangements (ends : list path_end) : list (list slot) := arrangements_within (length ends) ends.

(** A slot that fits is listed, and it takes some end. *)
Lemma fitting_complete ends s :
  fits ends s -> In s (fitting_slots ends) /\ (length (without s ends) < length ends)%nat.
Proof.
  unfold fitting_slots. rewrite in_app_iff. destruct s as [e|path]; [intros He|intros [Hfirst Hlast]]; split.
  - left. now apply in_map.
  - apply (filter_shorter _ _ e He). now rewrite (proj2 (holds_one e e)).
  - right. apply in_map_iff. exists (path, true). split; [easy|]. apply filter_In. split; [easy|].
    apply existsb_exists. exists (path, false). split; [easy|now apply holds_one].
  - apply (filter_shorter _ _ _ Hlast). simpl. now rewrite Nat.eqb_refl.
Qed.

(** No arrangement is left out. *)
Lemma arrangements_complete ends slots : arranges ends slots -> In slots (arrangements ends).
Proof.
  intros Harranges. unfold arrangements. generalize (le_n (length ends)). generalize (length ends) at 2 3.
  induction Harranges as [|ends s slots [Hlisted Hshorter]%fitting_complete _ IH]; intros most Hmost.
  - destruct most; now left.
  - destruct most as [|fewer]; [lia|]. destruct ends as [|e ends]; [easy|].
    apply in_flat_map. exists s. split; [easy|]. apply in_map, IH. lia.
Qed.

(** ** Certificates *)

(** The strip's width is √(numerator/denominator). *)
Record claim := Claim {
  tonicity : nat; x_spacing : spacing; square_numerator : positive; square_denominator : positive }.

Definition claimed_width (c : claim) : R := strip_width (square_denominator c) (square_numerator c).

Record case_proof := Case { right_slots : list slot; half_grid : positive; case_tree : tree }.

(** The cases that share their left side. *)
Record group := Group { left_slots : list slot; cases : list case_proof }.

(** Lengths are rounded to multiples of 1/scale. Soundness holds for any; this one leaves errors far
    below the margin of the search. *)
Definition scale : positive := 2 ^ 44.

Definition accepts (c : claim) (groups : list group) : bool :=
  let 'Claim T sp b a := c in
  let planes := remembered_planes a b scale in
  let all_rights := arrangements (ends_on false T) in
  let proves lefts rights p :=
    same_slots rights (right_slots p) &&&
    check_tree T a b scale planes (case_terms T lefts rights)
               (first_box sp (half_grid p) lefts rights) (case_tree p) in
  forallb (fun g => forallb (fun rights => existsb (proves (left_slots g) rights) (cases g)) all_rights)
          groups.

Definition has_every_group (c : claim) (groups : list group) : bool :=
  forallb (fun lefts => existsb (fun g => same_slots lefts (left_slots g)) groups)
          (filter (forward (tonicity c)) (arrangements (ends_on true (tonicity c)))).

(** Shards may be checked one at a time. *)
Lemma accepts_app c groups groups' :
  accepts c groups = true -> accepts c groups' = true -> accepts c (groups ++ groups') = true.
Proof. destruct c. unfold accepts. rewrite forallb_app. now intros -> ->. Qed.

(** The checker is sound: an accepted certificate proves the case analysis. *)
Theorem checker_sound c groups : accepts c groups = true -> has_every_group c groups = true ->
  case_analysis (tonicity c) (x_spacing c) (claimed_width c).
Proof.
  destruct c as [T sp b a]. unfold accepts, has_every_group, claimed_width. rewrite !forallb_forall.
  cbn [tonicity x_spacing square_numerator square_denominator].
  intros Haccepts Hgroups lefts rights Hcase spot Hspot.
  pose proof Hcase as [Hlefts%arrangements_complete Hrights%arrangements_complete Hforward].
  specialize (Hgroups lefts ltac:(now apply filter_In)).
  apply existsb_exists in Hgroups as (g & Hg%Haccepts & ->%same_slots_equal).
  apply (proj1 (forallb_forall _ _) Hg), existsb_exists in Hrights as (p & _ & [_ Htree]%andb_prop).
  eapply check_tree_sound in Htree as (r & Hr & Hwins).
  - exists r. split; [easy|]. eapply wins_superior; eassumption.
  - apply remembered_planes_cover.
  - now apply (in_first_box sp a b).
Qed.
