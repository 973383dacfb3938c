(** A counterexample is a point set and a tour that is shorter than every tour within the tonicity.

    site            a whole x, and a code from which [locate] finds the rest of a point
    whole_walk      the cost of a walk through sites, in whole numbers
    orders_within   the tours of some sites that may be within the tonicity
    beats_all       the test that one tour, rounded up, is shorter than all those, rounded down *)

From Coq Require Import Bool List Permutation Reals ZArith Sorted FinFun Lra Lia.
From StripTsp Require Import Space Lists Tours.
Import ListNotations.
Open Scope R_scope.

Section Bitonic.
Context {the_space : space}.

(** A walk through sorted points crosses a line only as the edge between its ends does. *)
Lemma walk_sorted order line stops : order = Rlt \/ order = Rgt -> forall a,
  Sorted order (map x (a :: stops)) ->
  exists z, (a = z \/ order (x a) (x z)) /\ forall rest b,
    walk (crossing line) a (stops ++ rest) b = crossing line a z + walk (crossing line) z rest b.
Proof.
  intros Horder. induction stops as [|p stops IH]; intros a Hsorted.
  - exists a. split; [now left|]. intros rest b. unfold crossing at 2. rewrite xorb_nilpotent. simpl. lra.
  - apply Sorted_inv in Hsorted as [(z & Hz & Hwalk)%IH Hap%HdRel_inv]. exists z. split.
    + right. destruct Horder as [-> | ->], Hz as [<-|Hz]; lra.
    + intros rest b. simpl. rewrite Hwalk, <- Rplus_assoc. f_equal. unfold crossing, left_of.
      destruct Horder as [-> | ->], Hz as [<-|Hz]; repeat destruct (Rlt_dec _ _); simpl; lra.
Qed.

(** A bitonic tour has tonicity at most 2. *)
Lemma bitonic_tonicity tour : bitonic tour -> tonicity_at_most 2 tour.
Proof.
  intros (out & back & -> & Hout & Hback) line. apply INR_le. rewrite crossings_weight.
  pose proof (fun stops => walk_sorted Rlt line stops (or_introl eq_refl)) as Hrising.
  pose proof (fun stops => walk_sorted Rgt line stops (or_intror eq_refl)) as Hfalling.
  destruct out as [|a out], back as [|c back]; cbn [weight app]; try rewrite <- (app_nil_r back).
  - simpl. lra.
  - destruct (Hfalling _ _ Hback) as (d & _ & ->). simpl. unfold crossing.
    destruct (xorb _ _), (xorb _ _); lra.
  - destruct (Hrising _ _ Hout) as (b & _ & ->). simpl. unfold crossing.
    destruct (xorb _ _), (xorb _ _); lra.
  - destruct (Hrising _ _ Hout) as (b & Hab & ->), (Hfalling _ _ Hback) as (d & Hcd & Hwalk).
    simpl. rewrite Hwalk. simpl. unfold crossing, left_of.
    destruct Hab as [<-|Hab], Hcd as [<-|Hcd]; repeat destruct (Rlt_dec _ _); simpl; lra.
Qed.
End Bitonic.

Section Refute.
Context {the_space : space} {code : Set}.
Notation site := (Z * code)%type.

Fixpoint whole_walk (cost : site -> site -> Z) (a : site) (stops : list site) (b : site) : Z :=
  match stops with [] => cost a b | p :: rest => (cost a p + whole_walk cost p rest b)%Z end.

Definition site_crossing (line : Z) (p q : site) : Z := Z.b2z (xorb (fst p <? line) (fst q <? line))%Z.

(** The orders of the other sites that cross no line just left of a site more than T times. *)
Definition orders_within (T : nat) (start : site) (others : list site) : list (list site) :=
  filter (fun order =>
            forallb (fun p => whole_walk (site_crossing (fst p)) start order start <=? Z.of_nat T)%Z others)
         (permutations others).

Variable locate : site -> point.
Hypothesis locate_x : forall p, x (locate p) = IZR (fst p).

(** A bound on each edge bounds the walk. *)
Lemma whole_walk_below bound factor cost stops b :
  (forall p q, IZR (bound p q) <= factor * cost (locate p) (locate q)) -> forall a,
  IZR (whole_walk bound a stops b) <= factor * walk cost (locate a) (map locate stops) (locate b).
Proof.
  intros Hbound. induction stops as [|p stops IH]; intros a; [apply Hbound|].
  simpl. rewrite plus_IZR. specialize (IH p). specialize (Hbound a p). lra.
Qed.

(** The same, from above. *)
Lemma whole_walk_above bound factor cost stops b :
  (forall p q, factor * cost (locate p) (locate q) <= IZR (bound p q)) -> forall a,
  factor * walk cost (locate a) (map locate stops) (locate b) <= IZR (whole_walk bound a stops b).
Proof.
  intros Hbound. induction stops as [|p stops IH]; intros a; [apply Hbound|].
  simpl. rewrite plus_IZR. specialize (IH p). specialize (Hbound a p). lra.
Qed.

(** Sites with different x are points with distinct integer x. *)
Lemma sites_distinct sites : NoDup (map fst sites) -> distinct_integer_x (map locate sites).
Proof.
  intros Hdistinct. split.
  - apply (Injective_map_NoDup eq_IZR) in Hdistinct. rewrite map_map in *.
    now rewrite (map_ext _ _ locate_x).
  - apply Forall_map, Forall_forall. intros p _. now exists (fst p).
Qed.

(** No order within the tonicity is left out. *)
Lemma orders_within_complete T start others order :
  Permutation others order -> tonicity_at_most T (map locate (start :: order)) ->
  In order (orders_within T start others).
Proof.
  intros Hperm Htonicity. apply filter_In. split; [now apply in_permutations|].
  apply forallb_forall. intros [line ?] _. apply Z.leb_le, le_IZR. rewrite <- INR_IZR_INZ.
  eapply Rle_trans; [|apply le_INR, (Htonicity (IZR line))].
  rewrite crossings_weight, <- Rmult_1_l. apply whole_walk_below. intros p q.
  assert (Hside : forall p, left_of (IZR line) (locate p) = (fst p <? line)%Z).
  { intros r. destruct (Z.ltb_spec (fst r) line);
      [apply left_of_true|apply left_of_false]; rewrite locate_x; auto using IZR_lt, IZR_le. }
  unfold crossing, site_crossing. rewrite !Hside. simpl. destruct xorb; simpl; lra.
Qed.

(** If one order beats all those, no shortest tour is within the tonicity. *)
Theorem refute T start others better : Permutation others better ->
  Forall (fun order => weight distance (map locate (start :: better))
                       < weight distance (map locate (start :: order)))
         (orders_within T start others) ->
  forall tour, shortest (map locate (start :: others)) tour -> ~ tonicity_at_most T tour.
Proof.
  intros Hbetter Hbeaten tour Hshortest Htonicity.
  destruct (start_at (locate start) tour) as (rest & Hsame); [rewrite <- (proj1 Hshortest); now left|].
  destruct (same_shortest _ _ _ Hsame Hshortest) as [Hperm%Permutation_cons_inv Hleast].
  apply Permutation_sym, Permutation_map_inv in Hperm as (order & -> & Horder).
  specialize (Hleast _ (Permutation_map locate (perm_skip start Hbetter))).
  rewrite !tour_length_weight in Hleast.
  apply Rle_not_lt in Hleast.
  apply Hleast, (proj1 (Forall_forall _ _) Hbeaten), orders_within_complete; [easy|].
  intros line. cbn [map]. now rewrite (same_crossings _ _ _ Hsame).
Qed.

Definition beats_all (T : nat) (below above : site -> site -> Z) (start : site) (others better : list site) :=
  let best := whole_walk above start better start in
  forallb (fun order => best <? whole_walk below start order start)%Z (orders_within T start others).

(** It is enough that the better order, rounded up, beats the others, rounded down. *)
Theorem refute_by_rounding T factor below above start others better : 0 < factor ->
  (forall p q, IZR (below p q) <= factor * distance (locate p) (locate q) <= IZR (above p q)) ->
  Permutation others better -> beats_all T below above start others better = true ->
  forall tour, shortest (map locate (start :: others)) tour -> ~ tonicity_at_most T tour.
Proof.
  intros Hfactor Hrounded Hbetter Hbeats. apply (refute T start others better Hbetter), Forall_forall.
  intros order Horder. apply (proj1 (forallb_forall _ _) Hbeats), Z.ltb_lt, IZR_lt in Horder.
  pose proof (whole_walk_below _ _ _ order start (fun p q => proj1 (Hrounded p q)) start) as Hlower.
  pose proof (whole_walk_above _ _ _ better start (fun p q => proj2 (Hrounded p q)) start) as Hupper.
  cbn [map weight]. apply (Rmult_lt_reg_l factor); lra.
Qed.
End Refute.

(** Shows [NoDup] of a short list of numerals. *)
Ltac all_differ := repeat (constructor; [simpl; lia|]); constructor.
