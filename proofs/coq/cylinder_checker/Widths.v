(** The condition of a leaf on the x-coordinates. The points are numbered from 0 to [last].
    Gap k lies between the points k and k + 1. It is 1 + u_k, where u_k is 0 unless the gap varies,
    and at most 1 if it does. The variables of the forms are the constant 1, then u_0, u_1 and so on.

    spaced            says that some x-coordinates have such gaps
    position          the vector of a point's distance in x from point 0
    factors           the vectors of u_k and 1 − u_k for the gaps that vary; none is negative
    kappa, rho, tau   a leaf's weights for pairs of points and pairs of factors, and its bound
    widths_form       twice tau − Σ kappa·width² − Σ rho·factor·factor
    least_width, greatest_width   the bounds that the gaps put on an edge's width *)

From Coq Require Import List Reals ZArith Lra Lia.
From StripTsp Require Import Lists Numbers Edges Weights Forms Elimination.
Import ListNotations.
Open Scope R_scope.

Section Widths.
Variables (last : nat) (varies : nat -> bool).

Definition spaced (xs : nat -> R) : Prop :=
  forall k, (k < last)%nat -> 1 <= xs (S k) - xs k <= if varies k then 2 else 1.

Definition one : vector := basis 0.

Fixpoint position (i : nat) : vector :=
  match i with
  | O => []
  | S k => add_vectors (if varies k then add_vectors one (basis (S k)) else one) (position k)
  end.

Definition factors : list vector :=
  flat_map (fun k => [basis (S k); subtract_vectors one (basis (S k))]) (filter varies (seq 0 last)).

Definition widths_form (kappa rho : list Z) (tau : Z) : form :=
  let squared_width e := square (subtract_vectors (position (fst e)) (position (snd e))) in
  subtract_forms
    (scale_form 2 (subtract_forms (scale_form tau (square one))
                                  (combination squared_width kappa (pairs (seq 0 (S last))))))
    (combination (fun both => product (fst both) (snd both)) rho (pairs factors)).

Definition least_width (e : edge) : Z := Z.of_nat (length (spanned e)).

Definition greatest_width (e : edge) : Z :=
  fold_right (fun k => Z.add (if varies k then 2 else 1)) 0%Z (spanned e).

Variable xs : nat -> R.
Hypothesis xs_spaced : spaced xs.

Let variables (i : nat) : R := match i with O => 1 | S k => xs (S k) - xs k - 1 end.

Lemma dot_position i : (i <= last)%nat -> dot (position i) variables = xs i - xs 0%nat.
Proof.
  induction i as [|k IH]; intros Hi; [simpl; lra|]. pose proof (xs_spaced k Hi) as Hgap.
  cbn [position]. rewrite dot_add, IH by lia. unfold one.
  destruct (varies k); rewrite ?dot_add, !dot_basis; simpl; lra.
Qed.

Lemma factor_nonnegative factor : In factor factors -> 0 <= dot factor variables.
Proof.
  intros (k & [[_ Hgap%xs_spaced]%in_seq Hvaries]%filter_In & Hfactor)%in_flat_map.
  rewrite Hvaries in Hgap. unfold one in Hfactor.
  destruct Hfactor as [<-|[<-|[]]]; rewrite ?dot_subtract, !dot_basis; simpl; lra.
Qed.

(** The form bounds the weighted squares of the widths. *)
Theorem widths_bounded kappa rho tau :
  nonnegative rho = true -> semidefinite (widths_form kappa rho tau) = true ->
  weighted (fun e => (xs (fst e) - xs (snd e)) ^ 2) kappa (pairs (seq 0 (S last))) <= IZR tau.
Proof.
  intros Hrho Hform. pose proof (semidefinite_sound _ Hform variables) as Hvalue.
  unfold widths_form, one in Hvalue.
  rewrite value_subtract, value_scale, value_subtract, value_scale, !value_combination in Hvalue.
  rewrite value_square, dot_basis, (weighted_eq _ (fun e => (xs (fst e) - xs (snd e)) ^ 2)) in Hvalue.
  2: { intros [i j] [Hi%in_seq Hj%in_seq]%in_pairs. cbn [fst snd].
       rewrite value_square, dot_subtract, !dot_position by lia. ring. }
  set (products := weighted _ rho _) in Hvalue. change (variables 0%nat) with 1 in Hvalue.
  enough (0 <= products) by lra. apply weighted_nonnegative; [easy|].
  intros [l m] [Hl%factor_nonnegative Hm%factor_nonnegative]%in_pairs. cbn [fst snd].
  rewrite value_product. pose proof (Rmult_le_pos _ _ Hl Hm) as Hproduct. lra.
Qed.

(** An edge is at least 1 wide for each gap that it spans, and at most 2 for one that varies. *)
Lemma width_between i j : (i <= j <= last)%nat ->
  IZR (least_width (i, j)) <= xs j - xs i <= IZR (greatest_width (i, j)).
Proof.
  intros Hrange. rewrite <- spanned_total by easy. unfold least_width, greatest_width.
  assert (Hgaps : Forall (fun k => k < last)%nat (spanned (i, j)))
    by (apply Forall_forall; intros k Hk%in_seq; simpl in Hk; lia).
  induction Hgaps as [|k rest Hgap%xs_spaced _ IH]; [simpl; lra|]. cbn [length fold_right total].
  rewrite Nat2Z.inj_succ, succ_IZR, plus_IZR. destruct (varies k); lra.
Qed.
End Widths.
