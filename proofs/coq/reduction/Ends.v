(** Step 3: give each crossing edge its own ends. A path of one point has two that coincide.

    offset      how far a point lies from C in x, toward a given side
    end_place   the point of the tour at which a node lies
    placed      what the later steps know of those points
    partner     the node at the other end of an end's original link *)

From Coq Require Import Bool List Permutation Reals Lra Lia.
From StripTsp Require Import Space Lists Tours Cases CaseFacts Spacing Cut.
Import ListNotations.
Open Scope R_scope.

Section Ends.
Context {the_space : space}.

Definition offset (c : point) (left : bool) (p : point) : R := if left then x c - x p else x p - x c.

Record placed (T : nat) (sp : spacing) (region : point -> Prop) (place : node -> point) : Prop := {
  ends_in_region : forall n, exists_in T n -> region (place n);
  ends_whole : sp = Integer -> forall n, exists_in T n -> whole (x (place n));
  ends_aside : forall e, (fst e <= T)%nat -> 1 <= offset (place None) (on_left (Some e)) (place (Some e));
  ends_apart : forall e e', (fst e <= T)%nat -> (fst e' <= T)%nat ->
    fst e = fst e' /\ place (Some e) = place (Some e') \/
    x (place (Some e)) + 1 <= x (place (Some e')) \/ x (place (Some e')) + 1 <= x (place (Some e)) }.

Definition end_place (c : point) (paths : list (list point)) (n : node) : point :=
  match n with
  | None => c
  | Some (i, is_last) => if is_last then last (nth i paths []) c else hd c (nth i paths [])
  end.

(** A point of a path is a point of the tour. *)
Lemma in_nth_concat (paths : list (list point)) i p : In p (nth i paths []) -> In p (concat paths).
Proof.
  intros Hp. apply in_concat. destruct (nth_in_or_default i paths []) as [Hin|Hnone]; [eauto|].
  now rewrite Hnone in Hp.
Qed.

(** No point lies on two paths. *)
Lemma paths_disjoint (paths : list (list point)) p : forall i j,
  NoDup (concat paths) -> In p (nth i paths []) -> In p (nth j paths []) -> i = j.
Proof.
  induction paths as [|path paths IH]; intros i j Hdistinct Hi Hj; [now destruct i|].
  assert (Hparts : NoDup (concat paths) /\ (In p path -> ~ In p (concat paths))).
  { clear -Hdistinct. simpl in Hdistinct. induction path as [|q path IH]; [easy|].
    apply NoDup_cons_iff in Hdistinct as [Hnew [Hrest Hdisjoint]%IH].
    split; [easy|]. intros [->|Hp] Hlater; [apply Hnew, in_or_app; now right|now apply Hdisjoint]. }
  destruct Hparts as [Hrest Hdisjoint], i, j; simpl in Hi, Hj; auto.
  - now destruct (Hdisjoint Hi); apply in_nth_concat in Hj.
  - now destruct (Hdisjoint Hj); apply in_nth_concat in Hi.
Qed.

(** The ends of the paths of a cut tour are so placed. *)
Lemma ends_placed T sp region c paths :
  admissible sp region (c :: concat paths) -> length paths = S T -> alternate (x c) true paths ->
  placed T sp region (end_place c paths).
Proof.
  intros [[Hnew Hdistinct]%NoDup_cons_iff Hregion Hapart Hwhole] Hcount Hpaths.
  pose proof (fun i => alternate_nth _ _ _ i Hpaths) as Hnth. rewrite Hcount in Hnth.
  assert (Hpath : forall e, (fst e <= T)%nat -> In (end_place c paths (Some e)) (nth (fst e) paths [])).
  { intros [i []] Hi; [apply last_in|apply hd_in]; apply Hnth; simpl in *; lia. }
  assert (Htour : forall n, exists_in T n -> In (end_place c paths n) (c :: concat paths)).
  { intros [e|] He; [right|now left]. eapply in_nth_concat, Hpath, He. }
  split; auto.
  - intros e He. specialize (Hpath e He).
    destruct (Hapart _ _ (Htour None I) (Htour (Some e) He)) as [Hsame|Hfar].
    { rewrite <- Hsame in Hpath. now apply in_nth_concat in Hpath. }
    apply Hnth in Hpath; [|lia]. set (p := end_place c paths (Some e)) in *.
    destruct e as [i is_last]. unfold left_of in Hpath. simpl in *.
    destruct Rlt_dec, (Nat.even i); try easy; simpl; lra.
  - intros e e' He He'.
    destruct (Hapart _ _ (Htour (Some e) He) (Htour (Some e') He')) as [Hsame|Hfar]; [left|now right].
    split; [|easy]. apply (paths_disjoint paths (end_place c paths (Some e))); auto.
    rewrite Hsame. auto.
Qed.
End Ends.

(** The other end of an end's crossing edge. *)
Definition partner (T : nat) (e : path_end) : node :=
  match e with
  | (O, false) => None
  | (S i, false) => Some (i, true)
  | (i, true) => if (i =? T)%nat then None else Some (S i, false)
  end.

(** It lies on the other side. *)
Lemma partner_across T (e : path_end) : Nat.even T = true -> (fst e <= T)%nat ->
  exists_in T (partner T e) /\ on_left (partner T e) = negb (on_left (Some e)).
Proof.
  intros Heven He. destruct e as [i [|]]; simpl in He.
  - replace (partner T (i, true)) with (if (i =? T)%nat then None else Some (S i, false)) by now destruct i.
    destruct (Nat.eqb_spec i T) as [->|Hi]; unfold on_left; [now rewrite Heven|].
    rewrite Nat.even_succ, Nat.negb_even. split; [simpl; lia|easy].
  - destruct i as [|i]; [easy|]. unfold partner, on_left. rewrite Nat.even_succ, Nat.negb_odd.
    split; [simpl; lia|easy].
Qed.

(** The links of the original tour join partners. *)
Lemma original_links T a b : In (a, b) (links (original T)) ->
  (a <> None \/ b <> None) /\
  (forall e, a = Some e -> (fst e <= T)%nat /\ partner T e = b) /\
  (forall e, b = Some e -> (fst e <= T)%nat /\ partner T e = a).
Proof.
  intros [[= <- <-]|Hin].
  { split; [now right|]. split; [easy|]. intros e [= <-]. split; [simpl; lia|easy]. }
  change (In (a, b) (links_from (Some (0%nat, true)) (map (fun i => (i, false)) (seq 1 T)))) in Hin.
  assert (Hsum : (0 + T = T)%nat) by easy. revert Hin Hsum. generalize T at 1 2, 0%nat.
  intros count. induction count as [|count IH]; intros i [[= <- <-]|Hin] Hsum; try easy.
  - split; [now left|]. split; [|easy]. intros e [= <-]. split; [simpl; lia|].
    unfold partner. destruct (Nat.eqb_spec i T); [now destruct i|lia].
  - split; [now left|]. split; intros e [= <-]; (split; [simpl; lia|]); [|easy].
    unfold partner. destruct (Nat.eqb_spec i T); [lia|now destruct i].
  - apply (IH (S i) Hin). lia.
Qed.
