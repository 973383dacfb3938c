(** The plane as a space, in which a strip is convex.

    the_plane   the points of Statement.v, with their distance
    strip       the region of the points whose y lies between 0 and a width *)

From Coq Require Import Reals Rgeom Lra Psatz.
From StripTsp Require Import Space Lines Statement.
Open Scope R_scope.

#[export, refine] Instance the_plane : space := {|
  Space.point := point;
  Space.x := x;
  Space.distance := distance;
  along p q u := {| x := u; y := interpolate (share (x p) (x q) u) (y p) (y q) |} |}.
Proof.
  - intros p q. unfold distance. f_equal. ring.
  - reflexivity.
  - intros p q u Hslanted. now rewrite interpolate_swap.
Defined.

Definition strip (width : R) (p : point) : Prop := 0 <= y p <= width.

Lemma strip_convex width : convex (strip width).
Proof.
  split; cbn [the_plane Space.point Space.x Space.distance along]; unfold distance, strip; cbn [x y].
  - intros p q r _ _ _. rewrite <- !Rsqr_pow2. apply triangle.
  - intros [] q _ _. now rewrite interpolate_start.
  - intros p q. exists (sqrt (1 + ((y q - y p) / (x q - x p)) ^ 2)). intros u v.
    rewrite interpolate_change, <- root_of_multiple. f_equal. ring.
  - intros p q u Hp Hq Hslanted Hshare%share_between; [|easy]. unfold interpolate. nra.
Qed.
