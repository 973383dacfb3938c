(** The test that a quadratic form is never negative, by exact elimination in whole numbers.

    pivot          the first diagonal entry of a form
    complement     the form in the later variables that remains once the square in the first is
                   completed, times the pivot
    semidefinite   the test itself *)

From Coq Require Import Bool List Reals ZArith Lra Psatz.
From StripTsp Require Import Numbers Forms.
Import ListNotations.
Open Scope R_scope.

(** ** Exact division *)

Definition map_all {A} (f : A -> option A) : list A -> option (list A) :=
  fold_right (fun a rest => match f a, rest with Some b, Some bs => Some (b :: bs) | _, _ => None end)
             (Some []).

(** If [g] undoes [f], then mapping it undoes [map_all]. *)
Lemma map_all_undone {A} (f : A -> option A) g : (forall a b, f a = Some b -> a = g b) ->
  forall l m, map_all f l = Some m -> l = map g m.
Proof.
  intros Hundo. induction l as [|a l IH]; simpl; intros m; [now intros [= <-]|].
  destruct (f a) eqn:Ha, (map_all f l); try easy. intros [= <-]. simpl. f_equal; auto.
Qed.

Definition divide (divisor : positive) (a : Z) : option Z :=
  match Z.div_eucl a (Zpos divisor) with (quotient, 0%Z) => Some quotient | _ => None end.

Definition divide_form (divisor : positive) : form -> option form := map_all (map_all (divide divisor)).

Lemma divide_form_exact divisor f g : divide_form divisor f = Some g -> f = scale_form (Zpos divisor) g.
Proof.
  apply map_all_undone, map_all_undone. intros a b. unfold divide.
  pose proof (Z.div_eucl_eq a (Zpos divisor) ltac:(easy)) as Hdivision.
  destruct (Z.div_eucl _ _) as [quotient []]; try easy. intros [= <-]. lia.
Qed.

(** ** Elimination *)

Definition complement (pivot : positive) (beside : vector) (rest : form) : form :=
  subtract_forms (scale_form (Zpos pivot) rest) (square beside).

(** The pivot before divides every entry of the complement (Bareiss). That keeps the numbers short.
    A row of zeros is a variable that does not occur, such as that of a gap which cannot vary. *)
Fixpoint eliminate (most_rows : nat) (pivot_before : positive) (f : form) : bool :=
  match f, most_rows with
  | [], _ => true
  | _, O => false
  | (Zpos pivot :: beside) :: rest, S fewer =>
      match divide_form pivot_before (complement pivot beside rest) with
      | Some reduced => eliminate fewer pivot reduced
      | None => false
      end
  | row :: rest, S fewer => forallb (Z.eqb 0) row && eliminate fewer pivot_before rest
  end.

Definition semidefinite (f : form) : bool := eliminate (length f) 1 f.

Lemma zero_row row v : forallb (Z.eqb 0) row = true -> row_value row v = 0.
Proof.
  assert (Hdot : forall l v, forallb (Z.eqb 0) l = true -> dot l v = 0).
  { induction l as [|[] l IH]; try easy. intros v' Hl. simpl. rewrite IH by easy. lra. }
  destruct row as [|[] beside]; try easy. intros Hbeside. simpl. rewrite Hdot by easy. lra.
Qed.

Lemma completed_square pivot beside rest v :
  IZR (Zpos pivot) * value ((Zpos pivot :: beside) :: rest) v
  = (IZR (Zpos pivot) * v 0%nat + dot beside (later v)) ^ 2 + value (complement pivot beside rest) (later v).
Proof. unfold complement. rewrite value_subtract, value_scale, value_square. simpl. ring. Qed.

(** A form that passes the test is nowhere negative. *)
Theorem semidefinite_sound f : semidefinite f = true -> forall v, 0 <= value f v.
Proof.
  unfold semidefinite. generalize 1%positive, (length f). intros before most. revert before f.
  induction most as [|fewer IH]; intros before [|row rest] Hpasses v; try apply Rle_refl;
    [now destruct row as [|[]]|].
  assert (Hzero : forallb (Z.eqb 0) row && eliminate fewer before rest = true -> 0 <= value (row :: rest) v).
  { intros [Hrow Hrest]%andb_prop. simpl. rewrite zero_row, Rplus_0_l by easy. now apply (IH before). }
  destruct row as [|[|pivot|] beside]; auto. clear Hzero. cbn [eliminate] in Hpasses.
  destruct (divide_form _ _) as [reduced|] eqn:Hreduced; [|easy].
  apply (Rmult_le_reg_l _ _ _ (IZR_positive pivot)).
  rewrite Rmult_0_r, completed_square, (divide_form_exact _ _ _ Hreduced), value_scale.
  apply Rplus_le_le_0_compat; [apply pow2_ge_0|]. apply Rmult_le_pos; [now apply IZR_le|now apply (IH pivot)].
Qed.
