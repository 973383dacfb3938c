(** The excess g = |F'| − |F| as a list of signed edges, and an edge's extent on a box.
    F is the set of original links, and F' that of a reconnection.

    term                      an edge that is added, as one of F', or removed, as one of F
    cancel_into               joins two lists of terms, and drops equal terms of opposite sign
    excess                    the signed sum of the lengths of some terms
    edge_width, edge_rise     how far an edge goes in x, and in height
    width_range, rise_range   the ranges of those two on a box *)

From Coq Require Import Bool List Reals ZArith Lra Lia.
From StripTsp Require Import Lists Numbers Edges Boxes Lengths.
Import ListNotations.
Open Scope R_scope.

(** ** Signed sums. [true] is added and [false] is removed. *)

Definition sign (added : bool) : Z := if added then 1 else -1.

Definition signed_total {A} (f : A -> R) : list (bool * A) -> R :=
  total (fun term => IZR (sign (fst term)) * f (snd term)).

Section Cancel.
Context {A : Type} (same : A -> A -> bool).
Hypothesis same_equal : forall a b, same a b = true -> a = b.

Fixpoint cancel_or_add (term : bool * A) (terms : list (bool * A)) : list (bool * A) :=
  match terms with
  | [] => [term]
  | other :: rest =>
      if if xorb (fst term) (fst other) then same (snd term) (snd other) else false
      then rest else other :: cancel_or_add term rest
  end.

Definition cancel_into : list (bool * A) -> list (bool * A) -> list (bool * A) := fold_right cancel_or_add.

(** Dropping equal terms of opposite sign keeps the sum. *)
Lemma cancel_into_total f others terms :
  signed_total f (cancel_into others terms) = signed_total f terms + signed_total f others.
Proof.
  unfold signed_total. induction terms as [|[added a] terms IH]; simpl; [lra|].
  rewrite Rplus_assoc, <- IH. clear IH.
  induction (cancel_into others terms) as [|[added' a'] rest IH]; [easy|]. simpl.
  destruct (same a a') eqn:Hsame; [apply same_equal in Hsame as <-|];
    destruct added, added'; simpl in *; lra.
Qed.
End Cancel.

(** ** Edges *)

Definition term : Set := bool * edge.

Definition edge_width (val : valuation) (e : edge) : R := total (fun i => val (Gap i)) (spanned e).
Definition edge_rise (val : valuation) (e : edge) : R := val (Height (snd e)) - val (Height (fst e)).

Definition edge_length (a b : positive) (val : valuation) (e : edge) : R :=
  norm a b (edge_width val e) (edge_rise val e).

Definition excess (a b : positive) (terms : list term) (val : valuation) : R :=
  signed_total (edge_length a b val) terms.

Definition add_ranges (r r' : range) : range := (fst r + fst r', snd r + snd r')%Z.

Definition width_range (cell : box) (e : edge) : range :=
  fold_right (fun i => add_ranges (range_of cell (Gap i))) (0, 0)%Z (spanned e).

Definition rise_range (cell : box) (e : edge) : range :=
  add_ranges (range_of cell (Height (snd e))) (negate (range_of cell (Height (fst e)))).

(** Ranges add as their members do. *)
Lemma within_add r r' u u' : within r u -> within r' u' -> within (add_ranges r r') (u + u').
Proof. unfold within. simpl. rewrite !plus_IZR. lra. Qed.

(** On a box, an edge's width stays in its range. *)
Lemma width_within cell val e : inside cell val -> within (width_range cell e) (edge_width val e).
Proof.
  intros Hinside. unfold width_range, edge_width.
  induction (spanned e) as [|i rest IH]; [unfold within; simpl; lra|]. now apply within_add.
Qed.

(** So does its rise. *)
Lemma rise_within cell val e : inside cell val -> within (rise_range cell e) (edge_rise val e).
Proof. intros Hinside. apply within_add; [|apply within_negate]; apply Hinside. Qed.
