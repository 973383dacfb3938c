(** Linear and quadratic forms with whole coefficients, in variables numbered from 0.

    vector        the coefficients of a linear form, which [dot] evaluates; missing ones are 0
    basis         the vector of a single variable
    form          a symmetric matrix, by its rows from the diagonal on; missing entries are 0
    value         the quadratic form of such a matrix, at some real values of the variables
    square        the form that is a linear form squared
    product       the form that is twice the product of two linear forms
    combination   a sum of forms with whole weights *)

From Coq Require Import List Reals ZArith Lra.
From StripTsp Require Import Lists Numbers Weights.
Import ListNotations.
Open Scope R_scope.

(** Adds two lists entry by entry, and keeps the rest of the longer. *)
Definition merge {A} (add : A -> A -> A) : list A -> list A -> list A :=
  fix merge l m := match l, m with a :: l, b :: m => add a b :: merge l m | [], _ => m | _, [] => l end.

Definition later (v : nat -> R) : nat -> R := fun i => v (S i).

(** ** Linear forms *)

Definition vector : Set := list Z.

Definition basis (i : nat) : vector := repeat 0%Z i ++ [1%Z].
Definition add_vectors : vector -> vector -> vector := merge Z.add.
Definition scale_vector (k : Z) : vector -> vector := map (fun a => a * k)%Z.
Definition subtract_vectors (l m : vector) : vector := add_vectors l (scale_vector (-1) m).

Lemma dot_cons a l v : dot (a :: l) v = IZR a * v 0%nat + dot l (later v).
Proof. reflexivity. Qed.

Lemma dot_basis i : forall v, dot (basis i) v = v i.
Proof. unfold basis. induction i as [|i IH]; intros v; simpl; rewrite ?IH; lra. Qed.

Lemma dot_add l : forall m v, dot (add_vectors l m) v = dot l v + dot m v.
Proof. induction l as [|a l IH]; intros [|b m] v; simpl; rewrite ?IH, ?plus_IZR; lra. Qed.

Lemma dot_scale k l : forall v, dot (scale_vector k l) v = IZR k * dot l v.
Proof. induction l as [|a l IH]; intros v; simpl; rewrite ?IH, ?mult_IZR; lra. Qed.

Lemma dot_subtract l m v : dot (subtract_vectors l m) v = dot l v - dot m v.
Proof. unfold subtract_vectors. rewrite dot_add, dot_scale. lra. Qed.

(** ** Quadratic forms *)

Definition form : Set := list vector.

Definition row_value (row : vector) (v : nat -> R) : R :=
  match row with
  | [] => 0
  | diagonal :: beside => IZR diagonal * v 0%nat ^ 2 + 2 * v 0%nat * dot beside (later v)
  end.

Fixpoint value (f : form) (v : nat -> R) : R :=
  match f with [] => 0 | row :: rest => row_value row v + value rest (later v) end.

Definition add_forms : form -> form -> form := merge add_vectors.
Definition scale_form (k : Z) : form -> form := map (scale_vector k).
Definition subtract_forms (f g : form) : form := add_forms f (map (map Z.opp) g).

Fixpoint square (l : vector) : form :=
  match l with [] => [] | a :: rest => scale_vector a l :: square rest end.

Fixpoint product (l m : vector) : form :=
  match l, m with
  | a :: l', b :: m' => add_vectors (scale_vector a m) (scale_vector b l) :: product l' m'
  | _, _ => []
  end.

Definition combination {A} (form_of : A -> form) (weights : list Z) (items : list A) : form :=
  fold_right (fun term => add_forms (scale_form (fst term) (form_of (snd term)))) [] (combine weights items).

Lemma value_add f : forall g v, value (add_forms f g) v = value f v + value g v.
Proof.
  induction f as [|row f IH]; intros [|row' g] v; simpl; rewrite ?IH; try lra.
  destruct row, row'; simpl; rewrite ?plus_IZR, ?dot_add; lra.
Qed.

Lemma value_scale k f : forall v, value (scale_form k f) v = IZR k * value f v.
Proof.
  induction f as [|[|a row] f IH]; intros v; simpl; rewrite ?IH, ?mult_IZR, ?dot_scale; lra.
Qed.

Lemma value_subtract f g v : value (subtract_forms f g) v = value f v - value g v.
Proof.
  unfold subtract_forms. replace (map (map Z.opp) g) with (scale_form (-1) g).
  - rewrite value_add, value_scale. lra.
  - apply map_ext. intros row. apply map_ext. intros a. now rewrite Z.opp_eq_mul_m1.
Qed.

Lemma value_square l : forall v, value (square l) v = dot l v ^ 2.
Proof.
  induction l as [|a l IH]; intros v; [simpl; lra|].
  rewrite dot_cons. simpl. rewrite IH, mult_IZR, dot_scale. ring.
Qed.

Lemma value_product l : forall m v, value (product l m) v = 2 * (dot l v * dot m v).
Proof.
  induction l as [|a l IH]; intros [|b m] v; try (simpl; lra).
  rewrite !dot_cons. simpl. rewrite IH, plus_IZR, !mult_IZR, dot_add, !dot_scale. ring.
Qed.

Lemma value_combination {A} (form_of : A -> form) weights items v :
  value (combination form_of weights items) v = weighted (fun a => value (form_of a) v) weights items.
Proof.
  unfold combination, weighted. induction (combine weights items) as [|term rest IH]; [easy|].
  simpl. now rewrite value_add, value_scale, IH.
Qed.
