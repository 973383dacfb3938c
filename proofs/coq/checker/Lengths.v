(** The length of an edge of width w and rise h, and integer bounds on it.

    norm                 √(a·w² + b·h²), which is proportional to that length when δ² = b/a
    radicand             the number under that root, for whole w and h
    root_down, root_up   a root in multiples of 1/scale, rounded down and up *)

From Coq Require Import Reals ZArith Lra Lia Psatz.
From StripTsp Require Import Numbers.
Open Scope R_scope.

(** With δ² = b/a, this is √a times the length of an edge that rises hδ. *)
Definition norm (a b : positive) (w h : R) : R := sqrt (IZR (Zpos a) * (w * w) + IZR (Zpos b) * (h * h)).

Definition radicand (a b : positive) (w h : Z) : Z := (w * w * Zpos a + h * h * Zpos b)%Z.

(** All that the proofs need to know of the square root. *)
Lemma norm_spec a b w h :
  0 <= norm a b w h /\ norm a b w h * norm a b w h = IZR (Zpos a) * (w * w) + IZR (Zpos b) * (h * h).
Proof.
  split; [apply sqrt_pos|]. apply sqrt_sqrt.
  pose proof (IZR_positive a) as Ha. pose proof (IZR_positive b) as Hb. nra.
Qed.

(** Width and rise play the same part. *)
Lemma norm_swap a b w h : norm a b w h = norm b a h w.
Proof. unfold norm. f_equal. ring. Qed.

(** The sign of a coordinate does not matter. *)
Lemma norm_opp a b w h : norm a b (- w) h = norm a b w h.
Proof. unfold norm. f_equal. ring. Qed.

(** At whole numbers, the radicand is whole. *)
Lemma norm_radicand a b w h : norm a b (IZR w) (IZR h) = sqrt (IZR (radicand a b w h)).
Proof. unfold norm, radicand. rewrite plus_IZR, !mult_IZR. f_equal. ring. Qed.

(** Cauchy–Schwarz. *)
Lemma cauchy_schwarz a b w h w' h' :
  IZR (Zpos a) * (w * w') + IZR (Zpos b) * (h * h') <= norm a b w h * norm a b w' h'.
Proof.
  destruct (norm_spec a b w h) as [Hpos Hsquare], (norm_spec a b w' h') as [Hpos' Hsquare'].
  apply le_by_squares; [nra|].
  replace (norm a b w h * norm a b w' h' * _)
    with (norm a b w h * norm a b w h * (norm a b w' h' * norm a b w' h')) by ring.
  rewrite Hsquare, Hsquare'.
  enough (0 <= IZR (Zpos a) * IZR (Zpos b) * (w * h' - w' * h)²) by (unfold Rsqr in *; lra).
  rewrite <- mult_IZR. apply Rmult_le_pos; [now apply IZR_le|apply Rle_0_sqr].
Qed.

(** Length is convex: a line that is above it at two widths is above it between them. *)
Lemma below_line a b scale slope constant w0 w1 w h : 0 < scale -> w0 <= w <= w1 ->
  scale * norm a b w0 h <= slope * w0 + constant -> scale * norm a b w1 h <= slope * w1 + constant ->
  scale * norm a b w h <= slope * w + constant.
Proof.
  intros Hscale Hbetween Hlow Hhigh. destruct (Req_dec w0 w) as [<-|Hinner]; [easy|].
  assert (Hconvex : (w1 - w0) * norm a b w h <= (w1 - w) * norm a b w0 h + (w - w0) * norm a b w1 h).
  { pose proof (cauchy_schwarz a b w h w0 h) as H0. pose proof (cauchy_schwarz a b w h w1 h) as H1.
    apply (Rmult_le_compat_l (w1 - w)) in H0; [|lra]. apply (Rmult_le_compat_l (w - w0)) in H1; [|lra].
    destruct (norm_spec a b w h) as [[Hpos| <-] Hsquare].
    - apply (f_equal (Rmult (w1 - w0))) in Hsquare. apply (Rmult_le_reg_l _ _ _ Hpos). lra.
    - pose proof (proj1 (norm_spec a b w0 h)) as Hpos0. pose proof (proj1 (norm_spec a b w1 h)) as Hpos1.
      nra. }
  apply (Rmult_le_compat_l scale) in Hconvex; [|lra].
  apply (Rmult_le_compat_l (w1 - w)) in Hlow; [|lra]. apply (Rmult_le_compat_l (w - w0)) in Hhigh; [|lra].
  apply (Rmult_le_reg_l (w1 - w0)); lra.
Qed.

(** ** Roots in multiples of 1/scale. Both are exact at a perfect square. *)

Definition root_down (scale : positive) (n : Z) : Z := Z.sqrt (Zpos scale * (Zpos scale * n)).
Definition root_up (scale : positive) (n : Z) : Z := Z.sqrt_up (Zpos scale * (Zpos scale * n)).

(** They enclose the root. *)
Lemma root_between scale n :
  IZR (root_down scale n) <= IZR (Zpos scale) * sqrt (IZR n) <= IZR (root_up scale n).
Proof.
  unfold root_down, root_up. destruct (Z_lt_le_dec n 0) as [Hn|Hn].
  { rewrite Z.sqrt_neg, Z.sqrt_up_eqn0, sqrt_neg_0 by (try apply IZR_le; nia). lra. }
  destruct (Z.sqrt_sqrt_up_spec (Zpos scale * (Zpos scale * n))) as [Hdown%IZR_le Hup%IZR_le]; [nia|].
  rewrite !mult_IZR, <- (sqrt_sqrt (IZR n)) in Hdown, Hup by now apply IZR_le.
  split; apply le_by_squares; try lra.
  - apply Rmult_le_pos; [now apply IZR_le|apply sqrt_pos].
  - apply IZR_le, Z.sqrt_up_nonneg.
Qed.
