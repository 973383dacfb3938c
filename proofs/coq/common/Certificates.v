(** Rule [case], for both checkers: Coq lists the cases itself, and looks each one up.

    arrangements      every order of slots that holds some ends
    claim             a tonicity, a spacing, and the square of δ as a fraction
    group             the proofs of the cases that have the same slots left of C
    proves_groups     each group has a valid proof for every arrangement right of C
    has_every_group   there is a group for every arrangement left of C *)

From Coq Require Import Bool List Reals ZArith Lia.
From StripTsp Require Import Lists Numbers Cases CaseFacts.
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

Record claim := Claim {
  tonicity : nat; x_spacing : spacing; square_numerator : positive; square_denominator : positive }.

Definition claimed_width (c : claim) : R := root_of_ratio (square_denominator c) (square_numerator c).

Record group_of (proof : Set) := Group { left_slots : list slot; cases : list proof }.
Arguments Group {proof}. Arguments left_slots {proof}. Arguments cases {proof}.

Section Groups.
Context {proof : Set}.

Definition proves_groups (T : nat) (right_slots : proof -> list slot)
  (valid : list slot -> list slot -> proof -> bool) : list (group_of proof) -> bool :=
  let all_rights := arrangements (ends_on false T) in
  let proves lefts rights p := same_slots rights (right_slots p) &&& valid lefts rights p in
  forallb (fun g => forallb (fun rights => existsb (proves (left_slots g) rights) (cases g)) all_rights).

Definition has_every_group (c : claim) (groups : list (group_of proof)) : bool :=
  forallb (fun lefts => existsb (fun g => same_slots lefts (left_slots g)) groups)
          (filter (forward (tonicity c)) (arrangements (ends_on true (tonicity c)))).

(** Groups may be checked a few at a time. *)
Lemma proves_groups_app T right_slots valid groups groups' :
  proves_groups T right_slots valid groups = true -> proves_groups T right_slots valid groups' = true ->
  proves_groups T right_slots valid (groups ++ groups') = true.
Proof. unfold proves_groups. rewrite forallb_app. now intros -> ->. Qed.

(** The two checks together find a valid proof for every case. *)
Theorem every_case_proved c right_slots valid groups lefts rights :
  has_every_group c groups = true -> proves_groups (tonicity c) right_slots valid groups = true ->
  is_case (tonicity c) lefts rights -> exists p, valid lefts rights p = true.
Proof.
  unfold proves_groups, has_every_group. rewrite !forallb_forall.
  intros Hgroups Hproves [Hlefts%arrangements_complete Hrights%arrangements_complete Hforward].
  specialize (Hgroups lefts ltac:(now apply filter_In)).
  apply existsb_exists in Hgroups as (g & Hg%Hproves & ->%same_slots_equal).
  apply (proj1 (forallb_forall _ _) Hg), existsb_exists in Hrights as (p & _ & [_ Hvalid]%andb_prop).
  now exists p.
Qed.
End Groups.
