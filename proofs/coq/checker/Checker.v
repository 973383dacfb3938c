(** The checker for strips as a whole.

    case_proof   a case's slots right of C, half its grid, and its tree
    scale        the number of steps in a unit of length, to which roots are rounded
    accepts      the test that each group proves all its cases *)

From Coq Require Import List ZArith.
From StripTsp Require Import PlaneSpace Cases Bound Trees FirstBox.
From StripTsp Require Export Certificates.

Record case_proof := Case { right_slots : list slot; half_grid : positive; case_tree : tree }.

Notation group := (group_of case_proof).

(** Lengths are rounded to multiples of 1/scale. Soundness holds for any; this one leaves errors far
    below the margin of the search. *)
Definition scale : positive := 2 ^ 44.

Definition accepts (c : claim) : list group -> bool :=
  let 'Claim T sp b a := c in
  let planes := remembered_planes a b scale in
  proves_groups T right_slots (fun lefts rights p =>
    check_tree T a b scale planes (case_terms T lefts rights)
               (first_box sp (half_grid p) lefts rights) (case_tree p)).

(** Shards may be checked one at a time. *)
Lemma accepts_app c groups groups' :
  accepts c groups = true -> accepts c groups' = true -> accepts c (groups ++ groups') = true.
Proof. destruct c. apply proves_groups_app. Qed.

(** The checker is sound: an accepted certificate proves the case analysis. *)
Theorem checker_sound c groups : accepts c groups = true -> has_every_group c groups = true ->
  case_analysis (tonicity c) (x_spacing c) (strip (claimed_width c)).
Proof.
  destruct c as [T sp b a]. intros Haccepts Hgroups lefts rights Hcase spot Hspot.
  destruct (every_case_proved _ _ _ _ _ _ Hgroups Haccepts Hcase) as [p Htree].
  eapply check_tree_sound in Htree as (r & Hr & Hwins).
  - exists r. split; [easy|]. eapply wins_superior; eassumption.
  - apply remembered_planes_cover.
  - now apply (in_first_box sp a b).
Qed.
