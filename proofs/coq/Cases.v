(** The case analysis, as a statement. The reduction assumes it, and each checker proves it.

    A tour is cut into the point C and the paths 0 to T, which lie left and right of C in turn.

    node            C, or one of the two ends of a path
    route           an order of the paths, with the end at which each is entered
    link            an edge that joins two paths, or a path and C
    reconnection    a route that enters each path once; the tour's own is the [original]
    slot            a point beside C, which holds one end or both ends of a path
    case            the slots left and right of C, each side listed outward
    configuration   a place in a region for each point of a case, with gaps in x as the slots allow
    superior        said of a route whose links are shorter than the original ones, or are as short
                    while one of them stays on its side
    case_analysis   every configuration of every case has a superior reconnection *)

From Coq Require Import Bool List Permutation Reals ZArith.
From StripTsp Require Import Space Lists.
Import ListNotations.
Open Scope R_scope.

Inductive spacing := Integer | Real.

(** ** Reconnections *)

(** The number of a path, and whether this is the end that the tour visits last. *)
Notation path_end := (nat * bool)%type.

Definition other_end (e : path_end) : path_end := (fst e, negb (snd e)).

(** An end, or [None] for C. *)
Notation node := (option path_end).

Definition on_left (n : node) : bool :=
  match n with Some (path, _) => Nat.even path | None => false end.

(** A route starts at C, and lists the ends at which it enters the paths. *)
Definition route : Set := list path_end.

Definition original (T : nat) : route := map (fun path => (path, false)) (seq 0 (S T)).

Definition reconnection (T : nat) (r : route) : Prop := Permutation (map fst r) (seq 0 (S T)).

Fixpoint links_from (from : node) (r : route) : list (node * node) :=
  match r with
  | [] => [(from, None)]
  | e :: rest => (from, Some e) :: links_from (Some (other_end e)) rest
  end.

(** The edges that join the paths. *)
Definition links : route -> list (node * node) := links_from None.

Definition has_uncrossed_link (r : route) : bool :=
  existsb (fun '(a, b) => eqb (on_left a) (on_left b)) (links r).

(** ** Cases *)

(** A point of a case holds one end, or both ends of a path. *)
Inductive slot := One (e : path_end) | Both (path : nat).

Definition holds (s : slot) (e : path_end) : bool :=
  match s with
  | One held => (fst held =? fst e)%nat && eqb (snd held) (snd e)
  | Both path => (path =? fst e)%nat
  end.

Definition fits (ends : list path_end) (s : slot) : Prop :=
  match s with
  | One e => In e ends
  | Both path => In (path, false) ends /\ In (path, true) ends
  end.

Definition without (s : slot) : list path_end -> list path_end := filter (fun e => negb (holds s e)).

(** The slots, listed outward from C, hold each of the ends once. *)
Inductive arranges : list path_end -> list slot -> Prop :=
| arranges_nil : arranges [] []
| arranges_cons ends s slots :
    fits ends s -> arranges (without s ends) slots -> arranges ends (s :: slots).

Definition ends_on (side : bool) (T : nat) : list path_end :=
  filter (fun e => eqb (on_left (Some e)) side) (list_prod (seq 0 (S T)) [false; true]).

Fixpoint rank (slots : list slot) (e : path_end) : nat :=
  match slots with [] => 0 | s :: rest => if holds s e then 0 else S (rank rest e) end.

(** The tour leaves C for the nearer of its two neighbours. *)
Definition forward (T : nat) (lefts : list slot) : bool :=
  (rank lefts (0, false) <? rank lefts (T, true))%nat.

Record is_case (T : nat) (lefts rights : list slot) : Prop := {
  left_arranged : arranges (ends_on true T) lefts;
  right_arranged : arranges (ends_on false T) rights;
  runs_forward : forward T lefts = true }.

(** ** Configurations *)

(** The points of a case are numbered from left to right, from 0. *)
Definition number (lefts rights : list slot) (n : node) : nat :=
  match n with
  | None => length lefts
  | Some e => if on_left n then length lefts - S (rank lefts e) else length lefts + S (rank rights e)
  end.

(** The gap in x between a slot and its neighbour toward C is at least 1, and at most this. *)
Definition widest_gap (sp : spacing) (s : slot) : Z :=
  match sp, s with Real, Both _ => 2 | _, _ => 1 end.

Section Configurations.
Context {the_space : space}.

Record configuration (sp : spacing) (region : point -> Prop) (lefts rights : list slot)
  (spot : nat -> point) : Prop := {
  spots_in_region : forall i, region (spot i);
  spots_spaced : forall i s, nth_error (rev lefts ++ rights) i = Some s ->
    1 <= x (spot (S i)) - x (spot i) <= IZR (widest_gap sp s) }.

Definition links_cost (cost : point -> point -> R) (place : node -> point) (r : route) : R :=
  total (fun '(a, b) => cost (place a) (place b)) (links r).

Definition superior (T : nat) (place : node -> point) (r : route) : Prop :=
  let excess := links_cost distance place r - links_cost distance place (original T) in
  excess < 0 \/ excess <= 0 /\ has_uncrossed_link r = true.

Definition case_holds (T : nat) (sp : spacing) (region : point -> Prop)
  (lefts rights : list slot) : Prop :=
  forall spot, configuration sp region lefts rights spot ->
  exists r, reconnection T r /\ superior T (fun n => spot (number lefts rights n)) r.

Definition case_analysis (T : nat) (sp : spacing) (region : point -> Prop) : Prop :=
  forall lefts rights, is_case T lefts rights -> case_holds T sp region lefts rights.
End Configurations.
