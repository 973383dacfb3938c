(** Variables, boxes, and the largest value of an affine function on a box.

    variable    a point's height, or the gap in x between two neighbours
    valuation   a real for each variable
    table       anything for each variable, kept in two lists
    box         a range for each variable; a valuation is [inside] if it keeps to them all
    linear      the function with a given slope for each variable
    largest     a bound on that function in a box *)

From Coq Require Import List Reals ZArith Lra Lia Psatz.
From StripTsp Require Import Numbers.
Import ListNotations.
Open Scope R_scope.

(** The height of point i, or the gap in x between points i and i + 1. *)
Inductive variable := Height (i : nat) | Gap (i : nat).

Definition valuation := variable -> R.

Definition same_variable (v v' : variable) : bool :=
  match v, v' with Height i, Height j | Gap i, Gap j => (i =? j)%nat | _, _ => false end.

(** [same_variable] decides equality. *)
Lemma same_variable_spec v v' : Bool.reflect (v = v') (same_variable v v').
Proof.
  destruct v as [i|i], v' as [j|j]; simpl; try destruct (Nat.eqb_spec i j); constructor; congruence.
Qed.

(** ** A value for each variable. Those past the end of a list have the default. *)

Record table (A : Set) := Table { heights : list A; gaps : list A }.
Arguments Table {A}. Arguments heights {A}. Arguments gaps {A}.

Section Table.
Context {A : Set} (default : A).

Fixpoint change_nth (i : nat) (f : A -> A) (l : list A) : list A :=
  match i with
  | O => f (hd default l) :: tl l
  | S i => hd default l :: change_nth i f (tl l)
  end.

Definition get (t : table A) (v : variable) : A :=
  match v with Height i => nth i (heights t) default | Gap i => nth i (gaps t) default end.

Definition change (v : variable) (f : A -> A) (t : table A) : table A :=
  match v with
  | Height i => Table (change_nth i f (heights t)) (gaps t)
  | Gap i => Table (heights t) (change_nth i f (gaps t))
  end.

(** A change touches one entry of a list. *)
Lemma nth_change f i : forall j l,
  nth j (change_nth i f l) default = if (i =? j)%nat then f (nth j l default) else nth j l default.
Proof. induction i as [|i IH]; intros [|j] [|a l]; simpl; rewrite ?IH; try easy; now destruct j. Qed.

(** A change touches one variable. *)
Lemma get_change v f t v' : get (change v f t) v' = if same_variable v v' then f (get t v') else get t v'.
Proof. destruct v, v'; simpl; auto using nth_change. Qed.
End Table.

(** ** Boxes *)

Definition negate (r : range) : range := (- snd r, - fst r)%Z.

(** Negation mirrors a range. *)
Lemma within_negate r value : within r value -> within (negate r) (- value).
Proof. unfold within. simpl. rewrite !opp_IZR. lra. Qed.

Definition box := table range.
Definition range_of : box -> variable -> range := get (0, 0)%Z.
Definition restrict (v : variable) (r : range) : box -> box := change (0, 0)%Z v (fun _ => r).
Definition inside (b : box) (val : valuation) : Prop := forall v, within (range_of b v) (val v).

(** A valuation is in a restricted box if the one variable is in its new range. *)
Lemma inside_restrict b v r val val' :
  inside b val -> within r (val' v) -> (forall v', v <> v' -> val' v' = val v') ->
  inside (restrict v r b) val'.
Proof.
  intros Hinside Hwithin Hothers v'. unfold range_of, restrict. rewrite get_change.
  destruct (same_variable_spec v v') as [<-|Hother]; [easy|]. rewrite Hothers by easy. apply Hinside.
Qed.

(** ** Linear functions, as a slope for each variable *)

Definition linear (slopes : table Z) (val : valuation) : R :=
  dot (heights slopes) (fun i => val (Height i)) + dot (gaps slopes) (fun i => val (Gap i)).

Definition add_slope (slope : Z) (v : variable) : table Z -> table Z := change 0%Z v (Z.add slope).

(** Adding to a slope adds a multiple of its variable. *)
Lemma linear_add_slope slope v slopes val :
  linear (add_slope slope v slopes) val = linear slopes val + IZR slope * val v.
Proof.
  assert (Hdot : forall i l values,
            dot (change_nth 0%Z i (Z.add slope) l) values = dot l values + IZR slope * values i).
  { induction i as [|i IH]; intros [|a l] values; simpl; rewrite ?IH, ?plus_IZR; simpl; lra. }
  unfold linear. destruct v; simpl; rewrite Hdot; lra.
Qed.

(** The short factor comes first, since multiplication recurses on it. *)
Fixpoint largest_dot (slopes : list Z) (ranges : list range) : Z :=
  match slopes, ranges with
  | slope :: slopes, (low, high) :: ranges =>
      (if 0 <? slope then high else low) * slope + largest_dot slopes ranges
  | _, _ => 0
  end%Z.

Definition largest (slopes : table Z) (b : box) : Z :=
  (largest_dot (heights slopes) (heights b) + largest_dot (gaps slopes) (gaps b))%Z.

(** Each term is largest at one end of its range. *)
Lemma dot_at_most slopes : forall ranges values,
  (forall i, within (nth i ranges (0, 0)%Z) (values i)) ->
  dot slopes values <= IZR (largest_dot slopes ranges).
Proof.
  induction slopes as [|slope slopes IH]; intros ranges values Hwithin; simpl; [lra|].
  specialize (IH (tl ranges) (fun i => values (S i))).
  assert (Hrest : forall i, within (nth i (tl ranges) (0, 0)%Z) (values (S i))).
  { intros i. specialize (Hwithin (S i)). now destruct ranges, i. }
  apply IH in Hrest. specialize (Hwithin 0%nat). unfold within in Hwithin.
  destruct ranges as [|[low high] ranges]; simpl in *.
  - replace (values 0%nat) with 0 by lra. destruct slopes; simpl in *; lra.
  - rewrite plus_IZR, mult_IZR. destruct (Z.ltb_spec 0 slope) as [Hsign%IZR_lt|Hsign%IZR_le]; nra.
Qed.

(** [largest] bounds a linear function on the box. *)
Lemma linear_at_most slopes b val : inside b val -> linear slopes val <= IZR (largest slopes b).
Proof.
  intros Hinside. unfold largest. rewrite plus_IZR.
  apply Rplus_le_compat; apply dot_at_most; intros i; [apply (Hinside (Height i))|apply (Hinside (Gap i))].
Qed.
