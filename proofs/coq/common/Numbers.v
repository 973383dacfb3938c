(** Whole numbers among the reals, as both checkers use them.

    root_of_ratio   √(b/a), for whole a and b: the form in which a certificate gives δ
    range           a pair of whole numbers; a real is [within] it if it lies between them
    dot             a linear function, given by its whole slopes, at some real values *)

From Coq Require Import List Reals ZArith Lra Psatz.
Import ListNotations.
Open Scope R_scope.

(** A positive number is positive among the reals. *)
Lemma IZR_positive p : 0 < IZR (Zpos p).
Proof. now apply IZR_lt. Qed.

(** Squares may be compared in place of the numbers. *)
Lemma le_by_squares u v : 0 <= v -> u * u <= v * v -> u <= v.
Proof. nra. Qed.

Definition root_of_ratio (a b : positive) : R := sqrt (IZR (Zpos b) / IZR (Zpos a)).

(** The root is positive, and its square is b/a. *)
Lemma root_of_ratio_spec a b :
  0 < root_of_ratio a b /\ IZR (Zpos b) = IZR (Zpos a) * (root_of_ratio a b * root_of_ratio a b).
Proof.
  pose proof (IZR_positive a) as Ha. pose proof (Rdiv_lt_0_compat _ _ (IZR_positive b) Ha) as Hratio.
  unfold root_of_ratio. split; [now apply sqrt_lt_R0|]. rewrite sqrt_sqrt by lra. field. lra.
Qed.

Definition range : Set := Z * Z.
Definition within (r : range) (value : R) : Prop := IZR (fst r) <= value <= IZR (snd r).

Fixpoint dot (slopes : list Z) (values : nat -> R) : R :=
  match slopes with
  | [] => 0
  | slope :: rest => IZR slope * values 0%nat + dot rest (fun i => values (S i))
  end.
