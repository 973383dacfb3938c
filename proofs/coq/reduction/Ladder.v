(** Step 4: on one side of C, give the ends their slots, nearest first. Only x matters here.

    far         an end's distance from C in x
    waiting     said of the ends that have no slot yet, and lie at least 1 beyond the last slot
    next_slot   said of a slot that may come next, at a given distance
    ladder      slots for all the ends, none further out than an end that it holds
    rung        the distances from C of a ladder's slots, with C itself as rung 0 *)

From Coq Require Import Bool List Reals ZArith Wf_nat Lra Lia.
From StripTsp Require Import Lists Cases CaseFacts Spacing.
Import ListNotations.
Open Scope R_scope.

Section Ladder.
Variable sp : spacing.

Variable far : path_end -> R.
Variable side : list path_end.
Hypothesis side_apart : forall e e', In e side -> In e' side ->
  fst e = fst e' /\ far e = far e' \/ far e + 1 <= far e' \/ far e' + 1 <= far e.
Hypothesis side_whole : sp = Integer -> forall e, In e side -> whole (far e).

(** The last slot went to distance [z], and these ends have none yet. *)
Definition waiting (z : R) (ends : list path_end) : Prop :=
  (sp = Integer -> whole z) /\ forall e, In e ends -> In e side /\ z + 1 <= far e.

(** The slot [s] may come next, at distance [z']. *)
Record next_slot (z : R) (ends : list path_end) (s : slot) (z' : R) : Prop := {
  next_fits : fits ends s;
  next_gap : 1 <= z' - z <= IZR (widest_gap sp s);
  next_nearest : forall e e', In e ends -> In e' ends -> holds s e = true -> z' <= far e <= far e';
  next_shared : forall e, In e ends -> holds s e = true -> s = One e \/ z' = far e;
  next_waiting : waiting z' (without s ends) }.

Section Nearest.
Variables (z : R) (ends : list path_end) (e : path_end).
Hypothesis ends_waiting : waiting z ends.
Hypothesis e_in : In e ends.
Hypothesis e_nearest : forall e', In e' ends -> far e <= far e'.

Let stuck := In (other_end e) ends /\ far (other_end e) < z + 2.

(** Any other end is the nearest end's twin, at the same point, or lies 1 further out. *)
Lemma twin_or_further e' : In e' ends ->
  (e' = e \/ e' = other_end e) /\ far e' = far e \/ fst e <> fst e' /\ far e + 1 <= far e' \/
  e' = other_end e /\ far e + 1 <= far e'.
Proof.
  intros He'. pose proof (e_nearest e' He') as Hnear.
  assert (Hkind : e' = e \/ e' = other_end e \/ fst e <> fst e').
  { unfold other_end. destruct e as [i []], e' as [j []], (Nat.eq_dec i j) as [->|]; simpl; auto. }
  destruct Hkind as [->|Hkind]; [auto|].
  destruct (side_apart e e') as [[Hpath Hsame]|[Hfar|Hfar]]; try now apply ends_waiting.
  - left. split; [tauto|easy].
  - tauto.
  - lra.
Qed.

(** A point with two ends and no room to part them stays where it is. *)
Lemma stay_together : stuck -> next_slot z ends (Both (fst e)) (far e).
Proof.
  intros [Htwin Hclose]. destruct ends_waiting as [Hz Hends], (Hends e e_in) as [Hside Hfar].
  pose proof (e_nearest _ Htwin) as Hnear.
  assert (Hheld : forall e', In e' ends ->
            if holds (Both (fst e)) e' then far e' = far e else far e + 1 <= far e').
  { intros e' He'. simpl. destruct (twin_or_further e' He') as [[[-> | ->] Hsame]|[[Hother Hout]|[-> Hout]]].
    1, 2: now rewrite Nat.eqb_refl.
    - now rewrite (proj2 (Nat.eqb_neq _ _) Hother).
    - lra. }
  split.
  - destruct e as [i []]; now split.
  - destruct sp; simpl; [|lra].
    pose proof (whole_step _ _ (whole_minus _ _ (side_whole eq_refl e Hside) (Hz eq_refl))
                  (ex_intro _ 2%Z eq_refl)) as Hgap. lra.
  - intros e1 e2 H1%Hheld H2%e_nearest Hholds. rewrite Hholds in H1. lra.
  - intros e1 H1%Hheld Hholds. rewrite Hholds in H1. now right.
  - split; [auto|]. intros e' [He' Hfree]%in_without. split; [now apply Hends|].
    apply Hheld in He'. now rewrite Hfree in He'.
Qed.

(** Otherwise the nearest end goes to distance 1 from the last slot. *)
Lemma move_alone : ~ stuck -> next_slot z ends (One e) (z + 1).
Proof.
  intros Hroom. destruct ends_waiting as [Hz Hends], (Hends e e_in) as [Hside Hfar]. split.
  - easy.
  - destruct sp; simpl; lra.
  - intros e1 e2 _ H2 <-%holds_one. auto.
  - intros e1 _ <-%holds_one. now left.
  - split; [intros [k ->]%Hz; exists (k + 1)%Z; now rewrite plus_IZR|].
    intros e' [He' Hfree]%in_without. split; [now apply Hends|].
    destruct (twin_or_further e' He') as [[[-> | ->] _]|[[_ Hout]|[_ Hout]]]; try lra.
    + now rewrite (proj2 (holds_one e e)) in Hfree.
    + apply Rnot_lt_le. contradict Hroom. split; [easy|lra].
Qed.

(** Either way, some slot takes the nearest end. *)
Lemma some_next_slot : exists s z', next_slot z ends s z' /\ holds s e = true.
Proof.
  assert (Hdecide : stuck \/ ~ stuck).
  { assert (Heq : forall a b : path_end, {a = b} + {a <> b}) by repeat decide equality.
    unfold stuck. destruct (in_dec Heq (other_end e) ends), (Rlt_dec (far (other_end e)) (z + 2)); tauto. }
  destruct Hdecide as [Hnext%stay_together|Hnext%move_alone]; do 2 eexists; (split; [exact Hnext|]).
  - apply Nat.eqb_refl.
  - now apply holds_one.
Qed.
End Nearest.

(** The slot of rank k lies at distance [rung (S k)]. *)
Record ladder (z : R) (ends : list path_end) (slots : list slot) (rung : nat -> R) : Prop := {
  ladder_arranges : arranges ends slots;
  ladder_start : rung 0%nat = z;
  ladder_gaps : forall k s, nth_error slots k = Some s ->
    1 <= rung (S k) - rung k <= IZR (widest_gap sp s);
  ladder_inward : forall e, In e ends ->
    (rank slots e < length slots)%nat /\ z <= rung (S (rank slots e)) <= far e;
  ladder_shared : forall e e', In e ends -> In e' ends -> rank slots e = rank slots e' ->
    e = e' \/ rung (S (rank slots e)) = far e;
  ladder_order : forall e e', In e ends -> In e' ends -> far e < far e' ->
    (rank slots e < rank slots e')%nat }.

(** A slot, then a ladder for the other ends, is a ladder. *)
Lemma ladder_cons z ends s z' slots rung :
  next_slot z ends s z' -> ladder z' (without s ends) slots rung ->
  ladder z ends (s :: slots) (fun k => match k with O => z | S k => rung k end).
Proof.
  intros [Hfits Hgap Hnearest Hshared _] [Harranges Hstart Hgaps Hinward Hshares Horder].
  assert (Hrest : forall e, In e ends -> holds s e = false -> In e (without s ends))
    by (intros; now apply in_without).
  split; cbn [rank length].
  - now constructor.
  - easy.
  - intros [|k] s'; simpl; [intros [= <-]; lra|apply Hgaps].
  - intros e He. destruct (holds s e) eqn:Hheld.
    + specialize (Hnearest e e He He Hheld). split; [lia|lra].
    + destruct (Hinward e); auto. split; [lia|lra].
  - intros e e' He He'. destruct (holds s e) eqn:Hheld, (holds s e') eqn:Hheld'; try easy; auto.
    intros _. destruct (Hshared e He Hheld) as [->|Hstays]; [left; now apply holds_one|right; lra].
  - intros e e' He He' Hnearer. destruct (holds s e') eqn:Hheld'.
    + specialize (Hnearest e' e He' He Hheld'). lra.
    + destruct (holds s e) eqn:Hheld; [lia|]. apply -> Nat.succ_lt_mono. auto.
Qed.

(** Every end gets a slot. *)
Lemma build_ladder ends : forall z, waiting z ends -> exists slots rung, ladder z ends slots rung.
Proof.
  induction ends as [ends IH] using (induction_ltof1 _ (@length _)). intros z Hwaiting.
  assert (Hcases : ends = [] \/ ends <> []) by (destruct ends; [now left|now right]).
  destruct Hcases as [->|(e & He & Hnearest)%(least far)].
  - exists [], (fun _ => z). split; try easy; [constructor|now intros []].
  - destruct (some_next_slot z ends e Hwaiting He Hnearest) as (s & z' & Hnext & Hheld).
    destruct (IH (without s ends)) with (z := z') as (slots & rung & Hladder).
    + apply (filter_shorter _ _ e He). now rewrite Hheld.
    + apply Hnext.
    + eauto using ladder_cons.
Qed.
End Ladder.
