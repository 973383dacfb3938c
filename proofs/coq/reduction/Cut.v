(** Step 2: cut a tour of too high a tonicity into a point C and T + 1 paths on alternate sides.

    last_crowded   said of a point with more than T crossings just left of it, and at most T just right
    alternate      said of paths that lie left and right of a line in turn
    changes        how often a walk through such paths changes its side *)

From Coq Require Import Bool List Permutation Reals Lra Lia.
From StripTsp Require Import Space Lists Tours Cases Spacing.
Import ListNotations.
Open Scope R_scope.

Section Cut.
Context {the_space : space}.

(** ** Finding C *)

(** Lines that part the points alike are crossed alike. *)
Lemma walk_same_sides line line' a stops b :
  (forall p, In p (a :: b :: stops) -> left_of line p = left_of line' p) ->
  walk (crossing line) a stops b = walk (crossing line') a stops b.
Proof.
  revert a. induction stops as [|p stops IH]; intros a Hsides; simpl.
  - unfold crossing. rewrite !Hsides; simpl; auto.
  - rewrite IH by (intros q Hq; apply Hsides; simpl in *; tauto).
    unfold crossing. rewrite !Hsides; simpl; auto.
Qed.

(** A line that is crossed at all can move right, onto a point, and keep its crossings. *)
Lemma line_onto_point line tour : crossings line tour <> 0%nat ->
  exists p, In p tour /\ line <= x p /\ crossings (x p) tour = crossings line tour.
Proof.
  intros Hcrossed.
  destruct (least_with (fun p => line <= x p) x tour) as (p & Hp & Hright & Hnearest); [intros; lra| |].
  - unfold crossings in Hcrossed. destruct (filter _ _) as [|[p q] others] eqn:Hfilter; [easy|].
    assert (Hin : In (p, q) ((p, q) :: others)) by now left.
    rewrite <- Hfilter in Hin. apply filter_In in Hin as [Hedge Hxor].
    apply in_combine_l in Hedge as Hp. apply in_combine_r in Hedge as Hq.
    assert (In q tour) by (destruct tour; [easy|]; apply in_app_or in Hq; simpl in *; tauto).
    unfold left_of in Hxor. destruct Rlt_dec, Rlt_dec; try easy; [exists q|exists p]; split; auto; lra.
  - exists p. repeat split; auto. apply INR_eq. rewrite !crossings_weight.
    destruct tour as [|start rest]; [easy|]. apply walk_same_sides. intros q Hq.
    specialize (Hnearest q ltac:(simpl in *; tauto)).
    unfold left_of. destruct Rlt_dec, Rlt_dec; try easy; lra.
Qed.

(** Passing the point takes the crossings from above T to at most T. *)
Definition last_crowded (T : nat) (tour : list point) (c : point) : Prop :=
  (crossings (x c + 1) tour <= T < crossings (x c) tour)%nat.

(** C is the rightmost point with more than T crossings just left of it. *)
Lemma find_centre T tour line :
  (T < crossings line tour)%nat -> exists c, In c tour /\ last_crowded T tour c.
Proof.
  intros Hcrowded.
  destruct (least_with (fun p => T < crossings (x p) tour)%nat (fun p => - x p) tour)
    as (c & Hc & Hcount & Hrightmost); [intros; lia| |].
  - destruct (line_onto_point line tour) as (p & Hp & _ & Hsame); [lia|].
    exists p. split; [easy|lia].
  - exists c. repeat split; auto. apply Nat.nlt_ge. intros Hmore.
    destruct (line_onto_point (x c + 1) tour) as (p & Hp & Hright & Hsame); [lia|].
    specialize (Hrightmost p Hp ltac:(lia)). lra.
Qed.

(** ** Grouping the other points into paths *)

(** No path is empty, each keeps to one side, and the sides alternate from [side]. *)
Fixpoint alternate (line : R) (side : bool) (paths : list (list point)) : Prop :=
  match paths with
  | [] => True
  | path :: rest =>
      path <> [] /\ (forall p, In p path -> left_of line p = side) /\ alternate line (negb side) rest
  end.

(** Any list falls into such paths. *)
Lemma group_by_side line stops : exists side paths, concat paths = stops /\ alternate line side paths.
Proof.
  induction stops as [|p stops (side & paths & <- & Hpaths)]; [now exists true, []|].
  exists (left_of line p). destruct paths as [|path paths].
  { exists [[p]]. repeat split; [easy|]. now intros q [<-|[]]. }
  destruct (bool_dec (left_of line p) side) as [<-|Hother].
  - exists ((p :: path) :: paths). destruct Hpaths as (_ & Hside & Hrest).
    repeat split; try easy. intros q [<-|Hq]; auto.
  - exists ([p] :: path :: paths). split; [easy|]. split; [easy|]. split; [now intros q [<-|[]]|].
    now destruct (left_of line p), side.
Qed.

(** The even paths are on the first side. *)
Lemma alternate_nth line paths : forall side i, alternate line side paths -> (i < length paths)%nat ->
  nth i paths [] <> [] /\ forall p, In p (nth i paths []) -> left_of line p = eqb side (Nat.even i).
Proof.
  induction paths as [|path paths IH]; intros side i Hpaths Hi; [easy|].
  destruct Hpaths as (Hfilled & Hside & Hrest), i as [|i]; [now destruct side|].
  rewrite Nat.even_succ, <- Nat.negb_even.
  specialize (IH _ i Hrest ltac:(simpl in Hi; lia)). now destruct side, (Nat.even i).
Qed.

(** The sides are all that [alternate] knows of its line. *)
Lemma alternate_same_sides line line' paths : forall side,
  (forall p, In p (concat paths) -> left_of line' p = left_of line p) ->
  alternate line side paths -> alternate line' side paths.
Proof.
  induction paths as [|path paths IH]; [easy|]. simpl. intros side Hsame (Hfilled & Hside & Hrest).
  repeat split; auto using in_or_app. intros p Hp. rewrite Hsame; auto using in_or_app.
Qed.

(** The changes of side, from side [from] through [count] alternating paths to side [to]. *)
Fixpoint changes (from side : bool) (count : nat) (to : bool) : nat :=
  match count with
  | O => Nat.b2n (xorb from to)
  | S count => Nat.b2n (xorb from side) + changes side (negb side) count to
  end.

(** A walk through alternating paths crosses the line once for each change. *)
Lemma walk_alternate line b paths : forall side a, alternate line side paths ->
  walk (crossing line) a (concat paths) b
  = INR (changes (left_of line a) side (length paths) (left_of line b)).
Proof.
  induction paths as [|path paths IH]; intros side a Hpaths.
  { simpl. unfold crossing. now destruct xorb. }
  destruct Hpaths as (Hfilled & Hside & Hrest). cbn [concat length changes]. rewrite plus_INR.
  revert a. induction path as [|p path IHpath]; [easy|]. intros a. cbn [app walk].
  assert (Hp : left_of line p = side) by (apply Hside; now left).
  f_equal; [unfold crossing; rewrite Hp; now destruct xorb|]. destruct path as [|q path].
  - simpl. now rewrite (IH _ p Hrest), Hp.
  - rewrite IHpath, Hp, xorb_nilpotent; [simpl; lra|easy|]. intros r Hr. apply Hside. now right.
Qed.

(** Each path after the first is one change. *)
Lemma changes_closed to count : forall side,
  changes side (negb side) count to = (count + Nat.b2n (xorb (eqb side (Nat.even count)) to))%nat.
Proof.
  induction count as [|count IH]; intros side; [now destruct side|].
  cbn [changes]. rewrite IH, Nat.even_succ, <- Nat.negb_even. now destruct side, (Nat.even count).
Qed.

(** If moving C across the line takes the count from above T to at most T, there are T + 1 paths,
    and the first is on the left. *)
Lemma count_paths T side count : Nat.even T = true ->
  (changes true side count true <= T < changes false side count false)%nat ->
  side = true /\ count = S T.
Proof.
  intros [half ->]%Nat.even_spec. destruct count as [|count]; [simpl; lia|].
  cbn [changes]. rewrite !changes_closed. destruct (Nat.even count) eqn:Hparity.
  - apply Nat.even_spec in Hparity as [pairs ->]. destruct side; simpl; lia.
  - destruct side; simpl; lia.
Qed.

(** The tour from C falls into T + 1 paths, the first on the left. *)
Lemma cut_at_centre T sp region c rest :
  Nat.even T = true -> admissible sp region (c :: rest) -> last_crowded T (c :: rest) c ->
  exists paths, concat paths = rest /\ length paths = S T /\ alternate (x c) true paths.
Proof.
  intros Heven [Hdistinct _ Hapart _] Hcrowded.
  destruct (group_by_side (x c) rest) as (side & paths & <- & Hpaths).
  assert (Hshifted : alternate (x c + 1) side paths).
  { apply (alternate_same_sides (x c)); [|easy]. intros p Hp.
    destruct (Hapart c p) as [<-|Hfar]; simpl; auto; [now inversion Hdistinct|].
    unfold left_of. destruct Rlt_dec, Rlt_dec; try easy; lra. }
  pose proof (walk_alternate _ c _ _ c Hpaths) as Hbefore.
  pose proof (walk_alternate _ c _ _ c Hshifted) as Hafter.
  rewrite left_of_false in Hbefore by lra. rewrite left_of_true in Hafter by lra.
  rewrite <- (crossings_weight _ (c :: _) : _ = walk _ _ _ _) in Hbefore.
  rewrite <- (crossings_weight _ (c :: _) : _ = walk _ _ _ _) in Hafter.
  apply INR_eq in Hbefore, Hafter. unfold last_crowded in Hcrowded. rewrite Hbefore, Hafter in Hcrowded.
  apply count_paths in Hcrowded as [-> Hcount]; eauto.
Qed.
End Cut.
