(** Step 8: a tour of tonicity 2 is bitonic, from its leftmost point.

    zigzag             four points of a tour that lie left and right of a line in turn
    bitonic_of_cases   the whole reduction for tonicity 2, from the case analysis to a bitonic tour *)

From Coq Require Import List Permutation Reals Sorted Lra Lia.
From StripTsp Require Import Space Lists Tours Cases Spacing Reduction.
Import ListNotations.
Open Scope R_scope.

Section Bitonic.
Context {the_space : space}.

(** A walk crosses a line at least as often as the edge between its ends. *)
Lemma walk_crosses line stops b : forall a, crossing line a b <= walk (crossing line) a stops b.
Proof.
  induction stops as [|p stops IH]; intros a; simpl; [lra|]. specialize (IH p).
  enough (crossing line a b <= crossing line a p + crossing line p b) by lra.
  unfold crossing. destruct (left_of line a), (left_of line p), (left_of line b); simpl; lra.
Qed.

(** A tour that goes left, right, left and right of a line crosses it four times. *)
Lemma zigzag line a b c d ab bc cd da :
  x a < line <= x b -> x c < line <= x d ->
  ~ tonicity_at_most 2 (a :: ab ++ b :: bc ++ c :: cd ++ d :: da).
Proof.
  intros [Ha%left_of_true Hb%left_of_false] [Hc%left_of_true Hd%left_of_false] Htonicity.
  specialize (Htonicity line). apply le_INR in Htonicity.
  rewrite crossings_weight in Htonicity. cbn [weight] in Htonicity. rewrite !walk_app in Htonicity.
  pose proof (walk_crosses line ab b a) as Hab. pose proof (walk_crosses line bc c b) as Hbc.
  pose proof (walk_crosses line cd d c) as Hcd. pose proof (walk_crosses line da a d) as Hda.
  unfold crossing at 1 in Hab. unfold crossing at 1 in Hbc.
  unfold crossing at 1 in Hcd. unfold crossing at 1 in Hda.
  rewrite Ha, Hb, Hc, Hd in *. simpl in *. lra.
Qed.

(** A list is sorted if all neighbours are. *)
Lemma sorted_neighbours (order : R -> R -> Prop) (l : list point) :
  (forall front p q back, l = front ++ p :: q :: back -> order (x p) (x q)) -> Sorted order (map x l).
Proof.
  induction l as [|p l IH]; intros Hpairs; constructor.
  - apply IH. intros front q r back ->. now apply (Hpairs (p :: front) q r back).
  - destruct l as [|q l]; constructor. now apply (Hpairs [] p q l).
Qed.

(** Neighbours in a tour have different x. *)
Lemma neighbours_differ sp region front p q back :
  admissible sp region (front ++ p :: q :: back) -> x p <> x q.
Proof.
  intros [Hdistinct%NoDup_remove_2 _ Hapart _].
  destruct (Hapart p q) as [<-|]; rewrite ?in_app_iff; simpl; auto; [|lra].
  contradict Hdistinct. apply in_elt.
Qed.

(** From the leftmost point the tour rises to the rightmost, and then it falls. *)
Lemma extremes_bitonic sp region first out turn back :
  let tour := first :: out ++ turn :: back in
  admissible sp region tour -> tonicity_at_most 2 tour ->
  (forall p, In p tour -> x first <= x p <= x turn) -> bitonic tour.
Proof.
  intros tour Hpoints Htonicity Hextreme. exists (first :: out), (turn :: back).
  split; [easy|]. split; apply sorted_neighbours; intros front p q rest Hsplit.
  - assert (Htour : tour = front ++ p :: q :: rest ++ turn :: back)
      by (unfold tour; now rewrite app_comm_cons, Hsplit, <- app_assoc).
    rewrite Htour in *. apply neighbours_differ in Hpoints as Hdiffer.
    destruct (Hextreme p), (Hextreme q); rewrite ?in_app_iff; cbn [In]; auto.
    apply Rnot_le_lt. intros Hback.
    destruct front as [|start front]; injection Hsplit as <- _; [lra|].
    apply (zigzag (x p) first p q turn front [] rest back); [lra|lra|easy].
  - assert (Htour : tour = (first :: out ++ front) ++ p :: q :: rest)
      by (unfold tour; simpl; now rewrite Hsplit, <- app_assoc).
    rewrite Htour in *. apply neighbours_differ in Hpoints as Hdiffer.
    destruct (Hextreme p), (Hextreme q); rewrite ?in_app_iff; cbn [In]; auto.
    apply Rnot_le_lt. intros Hahead.
    destruct front as [|start front]; injection Hsplit as <- _; [lra|].
    apply (zigzag (x q) first turn p q out front [] rest); [lra|lra|].
    simpl in Htonicity. now rewrite <- app_assoc in Htonicity.
Qed.

(** A shortest tour of tonicity 2 is bitonic once it starts at its leftmost point. *)
Theorem bitonic_of_tonicity sp region points tour :
  admissible sp region points -> shortest points tour -> tonicity_at_most 2 tour ->
  exists tour', shortest points tour' /\ bitonic tour'.
Proof.
  intros Hpoints Hshortest Htonicity. destruct tour as [|start others] eqn:Htour.
  { exists []. split; [easy|]. exists [], []. repeat constructor. }
  destruct (least x tour) as (first & (rest & Hsame)%start_at & Hleftmost); [now subst|].
  rewrite <- Htour in *. apply (same_shortest _ _ _ Hsame) in Hshortest.
  exists (first :: rest). split; [easy|].
  destruct rest as [|second rest']; [exists [first], []; repeat constructor|].
  destruct (least (fun p => - x p) (second :: rest')) as (turn & Hturn & Hrightmost); [easy|].
  assert (Hextreme : forall p, In p (first :: second :: rest') -> x first <= x p <= x turn).
  { setoid_rewrite (proj1 Hsame) in Hleftmost. intros p Hp. split; [auto|].
    destruct Hp as [<-|Hp%Hrightmost]; [auto using in_cons|lra]. }
  apply in_split in Hturn as (out & back & Hsplit). rewrite Hsplit in *.
  apply (extremes_bitonic sp region); [|intros line|easy].
  - apply (admissible_permutation _ _ points); [apply Hshortest|easy].
  - now rewrite (same_crossings _ _ _ Hsame).
Qed.

(** So the case analysis for tonicity 2 gives a bitonic shortest tour. *)
Theorem bitonic_of_cases sp region points :
  convex region -> case_analysis 2 sp region -> admissible sp region points ->
  exists tour, shortest points tour /\ bitonic tour.
Proof.
  intros Hconvex Hcases Hpoints.
  destruct (reduction 2 sp region) with points as (tour & Hshortest & Htonicity); try easy.
  now apply (bitonic_of_tonicity sp region points tour).
Qed.
End Bitonic.
