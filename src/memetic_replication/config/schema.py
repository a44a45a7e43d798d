"""What a paper's file in `config/papers/` may say. `docs/configuration.md` explains each key."""

import math
from collections.abc import Iterable
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, PrivateAttr, field_validator, model_validator

from memetic_replication.config import MOST_RUNS, defaults
from memetic_replication.config.validation import remedy
from memetic_replication.problems.suites import SUITES, Suite, evaluations_at, suite_named
from memetic_replication.problems.user_suites import suite_of_runs, user_suite
from memetic_replication.user_code import is_external

NO_FLOOR = -math.inf
Name = Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9-]*$")]  # safe in paths, commands and URLs
Method = Annotated[str, Field(pattern=r"^([a-z0-9][a-z0-9-]*|[\w./-]+:\w+)$")]
TableName = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9-]*$", coerce_numbers_to_str=True)]
RunCount = Annotated[int, Field(ge=1, le=MOST_RUNS, strict=True)]
Count = Annotated[int, Field(ge=1, strict=True)]
Axis = Literal["algorithm", "function", "dimension", "evaluations", "statistic"]
Grid = dict[str, Annotated[list[Any], Field(min_length=1)]]

# The options of a claim that only some checks read
_CHECKS_THAT_READ = {
    "count": ("wins", "under", "scales"),
    "threshold": ("under", "scales"),
    "margin": ("similar",),
    "most_dimensions": ("under",),
    "papers_method": ("ranks-first", "wins", "significant", "not-significant", "similar", "differ"),
}
_CHECKS_WITHOUT_RIVALS = "under", "scales"


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Choice(Section):
    """A parameter's value, and whether the paper states it, a source it cites does, or we assumed it.

    A bare value is short for a stated one.
    """

    value: Any
    basis: Literal["stated", "cited", "assumed"]
    note: str = ""

    @model_validator(mode="before")
    @classmethod
    def _from_a_bare_value(cls, given: Any) -> Any:
        is_in_full = isinstance(given, Choice) or (isinstance(given, dict) and given.keys() & {"value", "basis"})
        return given if is_in_full else {"value": given, "basis": "stated"}


class Budget(Section):
    evaluations: Count | None = None
    evaluations_per_dimension: Count | None = None
    evaluations_by_dimension: Annotated[dict[Count, Count], Field(min_length=1)] | None = None
    generations: Count | None = None

    @model_validator(mode="after")
    def _one_unit(self) -> Self:
        if len(self.model_dump(exclude_none=True)) != 1:
            raise ValueError(f"give exactly one of {', '.join(type(self).model_fields)}")
        return self

    def limit(self, dimension: int) -> int:
        if self.evaluations_by_dimension:
            return self.evaluations_by_dimension[dimension]
        return self.generations or self.evaluations or (self.evaluations_per_dimension or 0) * dimension


class Line(Section):
    """How an algorithm is drawn."""

    colour: Annotated[str, Field(pattern=r"^#[0-9A-Fa-f]{6}$")]
    dashes: Literal["-", "--", "-.", ":"] | Annotated[list[Annotated[float, Field(gt=0)]], Field(min_length=2)] = "-"


def default_line(algorithm: str) -> Line:
    return Line.model_validate(defaults.line_of(algorithm))


class Algorithm(Section):
    label: str  # as the tables print it
    aliases: list[str] = []
    method: Method | None = None  # a module in `algorithms/`, by default of the entry's name; or MODULE:FUNCTION
    reconstruction: str = ""  # why the algorithm had to be reconstructed, if it was
    own_design: bool = False  # it only resembles the published algorithm, whose numbers it cannot confirm
    fails_as_written: str = ""  # why its description, taken literally, does not work, if it does not
    parameters: dict[str, Choice] = {}
    line: Line | None = None

    @property
    def marked_label(self) -> str:
        return f"{self.label} (reconstructed)" if self.reconstruction else self.label


class Scope(Section):
    """The cells that match every filter given."""

    algorithms: list[Name] | None = None
    functions: list[Count] | None = None
    dimensions: list[Count] | None = None

    def covers_algorithm(self, algorithm: str) -> bool:
        return self.algorithms is None or algorithm in self.algorithms

    def covers(self, algorithm: str, function: int, dimension: int) -> bool:
        covers_function = self.functions is None or function in self.functions
        covers_dimension = self.dimensions is None or dimension in self.dimensions
        return self.covers_algorithm(algorithm) and covers_function and covers_dimension


class Adjustment(Scope):
    """Different settings for some cells."""

    seeds: Annotated[int, Field(ge=0, le=MOST_RUNS, strict=True)] | None = None  # 0 drops the cells
    budget: Budget | None = None
    sees_bias: bool | None = None
    switches: dict[str, bool] = {}
    parameters: dict[str, Any] = {}

    @property
    def changes_runs(self) -> bool:
        return bool(self.parameters or self.switches or self.budget) or self.sees_bias is not None


class Change(Adjustment):
    note: str
    stop_at: Count | None = None  # the runs end here, while their schedules still follow the budget


class Variant(Change):
    """Further cells beside the paper's own: one set, or one for each combination in `grid`."""

    grid: Grid = {}
    as_run: bool = False  # it varies the as-run reading too...
    as_run_parameters: dict[str, Any] = {}  # ...and there it also changes these

    @model_validator(mode="after")
    def _has_no_idle_option(self) -> Self:
        if self.as_run_parameters and not self.as_run:
            raise ValueError("as_run_parameters needs `as_run: true` too")
        return self

    @property
    def keeps_the_algorithm(self) -> bool:
        """Whether the algorithm and its budget stay as they are, so that at most the problem is another."""
        return not (self.parameters or self.as_run_parameters or self.grid or self.budget)


class Undoing(Scope):
    """Where the as-run reading is run without a departure, to show what that departure does."""

    seeds: Annotated[int, Field(ge=9, le=MOST_RUNS, strict=True)] = 9
    stop_at: Count | None = None


class Finding(Section):
    """A sentence or two on what the runs showed. A plain text is short for one with nothing to see."""

    text: str
    see: list[str] = []  # its evidence: `tables.IV`, `comparisons.NAME`, `audit`, `docs/FILE.md` and the like

    @model_validator(mode="before")
    @classmethod
    def _from_a_text(cls, given: Any) -> Any:
        return {"text": given} if isinstance(given, str) else given


class Departure(Adjustment):
    """One way in which the runs behind a printed column differed from their description."""

    text: str
    basis: Literal["program", "fitted"]  # read in the authors' code, or inferred from the printed numbers alone
    source: str
    caveat: str = ""  # why its evidence is weak, if it is
    see: list[str] = []  # evidence besides its ablation, as for a finding
    checkpoints: dict[Count, Count] = {}  # a printed checkpoint, and where it was really read
    decimals: Count | None = None  # each run's error was stored rounded to this many
    undo: list[Undoing] = []
    # A departure that only picks the version of the benchmark may hold in both readings: for the paper's own
    # cells, or as a variant of the departure's name, which a printed column can ask for.
    holds_in: Literal["as-run", "both", "variant"] = "as-run"

    @property
    def is_fitted(self) -> bool:
        return self.basis == "fitted"

    @property
    def note(self) -> str:
        return self.text.removesuffix(".")


class FittedChoice(Scope):
    """A way in which the printed numbers shaped an as-run reading, other than by a fitted departure."""

    text: str


class Selection(Section):
    """Picks printed numbers. An axis that is left out matches anything."""

    table: list[TableName] | None = None
    algorithm: list[str] | None = None
    function: list[Count] | None = None
    dimension: list[Count] | None = None
    evaluations: list[Count] | None = None
    statistic: list[str] | None = None

    def matches(self, subject: Any) -> bool:
        return all(wanted is None or getattr(subject, axis) in wanted for axis, wanted in vars(self).items())


class Marked(Section):
    """Some printed numbers, and why they are set apart."""

    cells: Selection
    evidence: str


class Calibration(Section):
    cells: Selection  # the numbers of the paper's own tables that may guide the choice among readings
    also_seen: list[Marked] = []  # others that were in view when something was chosen, and so are not held out
    seeds: RunCount = 25
    seeds_of: dict[Name, RunCount] = {}  # for algorithms that differ
    functions: list[Count] | None = None  # a subset to run, where runs are dear
    readings: dict[Name, list[Grid]] = {}  # for each algorithm; the configured reading is always among them

    def seeds_for(self, algorithm: str) -> int:
        return self.seeds_of.get(algorithm, self.seeds)


class Fixed(Section):
    algorithm: str | None = None
    dimension: Count | None = None
    evaluations: Count | None = None
    statistic: str | None = None


class SignedRankTest(Section):
    """How a table's one-sided p-values were computed, for one pair of algorithms."""

    continuity_correction: bool
    truncated: bool


class Table(Section):
    """A printed table. Its file gives the labels and their order; this gives their meaning."""

    caption: str
    rows: Annotated[list[Axis], Field(min_length=1)]
    columns: Axis
    fixed: Fixed = Fixed()
    ignore: list[str] = []  # the headings of columns that hold no results, where that is not evident
    number_format: Annotated[str, Field(pattern=r"^\.\d{1,2}[eEf]$")] = ".2e"
    truncated: bool = False
    tests: dict[str, SignedRankTest] = {}
    source: str = ""  # the work that printed it, if not the paper itself
    runs: RunCount | None = None  # behind the printed numbers, if not the paper's count
    floor: Annotated[float, Field(gt=0)] | None = None  # where the source's precision is coarser than the suite's


class ConfirmingSet(Section):
    """Means and medians that a column's program also produced, and that played no part in how we read it."""

    source: str  # unique within the paper
    cells: Selection
    leave_out: list[Marked] = []  # those of them that were looked at
    clean: bool = True  # false if more may have been looked at: the set is then reported, and confirms nothing
    note: str = ""

    @property
    def sentences(self) -> list[str]:
        """What a reader of its results should know."""
        reasons = dict.fromkeys(f"Some numbers are left out. {rule.evidence}" for rule in self.leave_out)
        return [self.note, *reasons] if self.note else list(reasons)


class Confirmation(Section):
    sets: Annotated[list[ConfirmingSet], Field(min_length=1)]
    tables: dict[TableName, Table] = {}  # of other publications. They never enter the paper's own counts
    dimensions: list[Count] = []  # that only those tables have


class Comparison(Section):
    """A table of our own: entrants side by side, with ranks and tests."""

    caption: str
    entrants: Annotated[list[str], Field(min_length=2)]  # `algorithm`, `algorithm+variant` or `paper/algorithm`
    statistic: Literal["mean", "median"] = "mean"
    functions: list[Count] | None = None
    dimensions: list[Count] | None = None
    ranked: bool = True  # else only the errors are shown
    with_printed: bool = False  # add the paper's own number beside each entrant that has one
    formula_one: bool = False

    @model_validator(mode="after")
    def _has_no_idle_option(self) -> Self:
        if self.formula_one and not self.ranked:
            raise ValueError("formula_one scores the ranks, and `ranked: false` leaves them out; remove one")
        return self


class Summary(Section):
    """Another table of our own (see `report/tables/summaries.py`)."""

    kind: Literal["checkpoints", "evaluations", "readings", "success", "engines"]
    caption: str
    entrants: Annotated[list[str], Field(min_length=1)]
    functions: list[Count] | None = None
    dimensions: list[Count] | None = None


class Claim(Section):
    """A sentence of the paper, paraphrased, and the check that stands for it (see `analysis/claims.py`)."""

    text: str
    check: Literal[
        "ranks-first", "wins", "significant", "not-significant", "similar", "differ", "under", "scales", "untestable"
    ]
    subject: str = ""
    rivals: list[str] = []
    statistics: list[Literal["mean", "median", "best", "worst"]] = ["mean"]
    functions: list[Count] | None = None
    dimensions: list[Count] | None = None
    each_dimension: bool = False  # it must hold in every dimension, not in all of them pooled
    any_dimension: bool = False  # with `each_dimension`: one is enough
    count: Count | None = None  # on how many functions; by default all
    threshold: float | None = None
    margin: Annotated[float, Field(gt=1)] | None = None  # the factor within which errors count as similar
    most_dimensions: bool | None = None  # in more than half of the dimensions, and not just in half
    papers_method: bool | None = None  # the paper states this very check, or its printed ranks or p-values show it
    main: bool = False  # it is the paper's main conclusion
    note: str = ""

    @property
    def entrants(self) -> list[str]:
        return [self.subject, *self.rivals] if self.subject else []

    @model_validator(mode="after")
    def _has_its_entrants(self) -> Self:
        if self.check != "untestable" and not (self.subject and (self.rivals or self.check in _CHECKS_WITHOUT_RIVALS)):
            raise ValueError(f"the check {self.check} needs a subject and, if it compares, rivals")
        return self

    @model_validator(mode="after")
    def _has_no_idle_option(self) -> Self:
        for option, checks in _CHECKS_THAT_READ.items():
            if getattr(self, option) is not None and self.check not in checks:
                raise ValueError(f"the check {self.check} takes no {option}, which is for {' and '.join(checks)}")
        if self.rivals and self.check in _CHECKS_WITHOUT_RIVALS:
            raise ValueError(f"the check {self.check} takes no rivals; remove them")
        if self.any_dimension and not self.each_dimension:
            raise ValueError("any_dimension needs `each_dimension: true` too")
        return self


class Figure(Section):
    kind: Literal["convergence", "scaling", "initialisation"]
    caption: str
    algorithms: list[Name] | None = None
    functions: list[Count] | None = None
    dimension: Count | None = None  # by default the paper's first

    @model_validator(mode="after")
    def _has_no_idle_option(self) -> Self:
        if self.kind == "scaling" and self.dimension is not None:
            raise ValueError("a scaling figure shows every dimension; remove `dimension`")
        return self


def _known_suite(name: str) -> str:
    if name not in SUITES:
        raise ValueError(f"unknown value {name}; {remedy(name, SUITES)}")
    return name


class OnASuite(Section):
    suite_name: str = Field(alias="suite")

    @field_validator("suite_name")
    @classmethod
    def _is_known(cls, name: str) -> str:
        return _known_suite(name)

    @cached_property
    def suite(self) -> Suite:
        return suite_named(self.suite_name)


class Paper(OnASuite):
    """A paper's experiment. A set of baselines is described in the same way."""

    title: str
    citation: str = ""
    short_citation: str = ""  # as in `Muelas et al. 2009`, for a list of papers
    order: int = 100  # papers are listed by this, then by name
    about: str = ""  # what the algorithm is, in a sentence
    findings: list[Finding] = []  # the first is the reason for its verdict
    assumptions: list[str] = []  # those that are no parameter
    functions: Annotated[list[Count], Field(min_length=1)]  # by default all of the suite's
    dimensions: Annotated[list[Count], Field(min_length=1)]  # left out if each of a user's problems has its own
    given_floor: Annotated[float, Field(gt=0)] | None = Field(None, alias="floor")
    budget: Budget
    checkpoints: list[Count] = []  # evaluations at which the paper reports, besides the end
    checkpoint_shares: list[Annotated[float, Field(gt=0, le=1)]] | Literal["official"] = []  # of the budget, likewise
    target: float | None = None  # a run ends at this error
    runs: RunCount  # behind each printed number, and behind ours
    runs_assumed: bool = False  # the paper states no number of runs
    seeds: RunCount  # run for each cell; those beyond `runs` only sharpen the intervals
    algorithms: Annotated[dict[Name, Algorithm], Field(min_length=1)]
    controls_from: list[Name] | None = None  # the papers and baselines that supply controls; by default all that can
    exceptions: list[Change] = []
    variants: dict[Name, Variant] = {}
    equal_terms: Name | None = None  # the variant that gives all algorithms the same problems and evaluations
    departures: dict[Name, Departure] = {}
    fitted_choices: dict[Name, FittedChoice] = {}
    calibration: Calibration | None = None
    confirmation: Confirmation | None = None
    faults: dict[Name, Change] = {}  # for the power study
    tables: dict[TableName, Table] = {}
    main_tables: list[TableName] = []  # that its page leads with; by default the first
    not_comparable: list[Marked] = []
    comparisons: dict[Name, Comparison] = {}
    summaries: dict[Name, Summary] = {}
    figures: dict[Name, Figure] = {}
    claims: dict[Name, Claim] = {}
    _file: str = PrivateAttr()

    @model_validator(mode="before")
    @classmethod
    def _with_what_follows_from_the_suite(cls, given: Any) -> Any:
        """Mistakes in the keys that this reads are left for their own validation to name."""
        if not isinstance(given, dict) or not isinstance(name := given.get("suite"), str):
            return given
        follows: dict[str, Any] = {"seeds": given["runs"]} if "runs" in given else {}
        dimensions = given.get("dimensions", [])
        if name in SUITES:
            follows["functions"] = SUITES[name].numbers
        elif is_external(name) and isinstance(dimensions, list) and all(type(d) is int and d > 0 for d in dimensions):
            suite = user_suite(name, dimensions)
            follows |= {"functions": suite.numbers, "dimensions": list(suite.dimensions)}
            given = given | {"suite": suite.name}
        else:
            follows["functions"] = [1]
        return follows | given

    @field_validator("suite_name")
    @classmethod
    def _is_known(cls, name: str) -> str:
        return name if is_external(name) else _known_suite(name)

    @cached_property
    def suite(self) -> Suite:
        if is_external(self.suite_name):
            return suite_of_runs(self.suite_name, self.all_dimensions)
        return suite_named(self.suite_name)

    def from_file(self, file: str) -> Self:
        self._file = file
        return self

    @property
    def file(self) -> str:
        """Its config, from the project's root."""
        return self._file

    @property
    def own_algorithm(self) -> str:
        """The one that the paper proposes. The others are its rivals."""
        return next(iter(self.algorithms))

    @property
    def all_dimensions(self) -> list[int]:
        """With those that are run only for confirmation."""
        return [*self.dimensions, *self.confirmation.dimensions] if self.confirmation else self.dimensions

    @property
    def floor(self) -> float:
        """Errors at or under it count as equal."""
        return self.given_floor or self.suite.floor

    def floor_on(self, function: int | None) -> float:
        """Where no optimum is known, the values are no errors, and have none."""
        return NO_FLOOR if function in self.suite.without_an_optimum else self.floor

    def checkpoints_in(self, dimension: int) -> list[int]:
        shares: Iterable[float] = []
        if self.checkpoint_shares != "official":
            shares = self.checkpoint_shares
        elif self.suite.competition:
            shares = self.suite.competition.shares(dimension)
        return [*self.checkpoints, *evaluations_at(shares, self.budget.limit(dimension))]

    @property
    def all_checkpoints(self) -> list[int]:
        """Of any dimension."""
        return sorted({point for dimension in self.all_dimensions for point in self.checkpoints_in(dimension)})

    def runs_of(self, table: Table) -> int:
        """Behind the table's printed numbers, and so behind ours in it."""
        return table.runs or self.runs

    @property
    def table_names(self) -> list[str]:
        """With those of other publications."""
        return [*self.tables, *(self.confirmation.tables if self.confirmation else ())]

    def calibration_of(self, table: str) -> Calibration | None:
        """It speaks only of the paper's own tables, and not of those that confirm them."""
        return self.calibration if table in self.tables else None

    def was_seen(self, printed_number: Any) -> bool:
        """Whether the number played a part in choosing the as-written reading."""
        calibration = self.calibration_of(printed_number.table)
        if calibration is None:
            return False
        selections = [calibration.cells, *(rule.cells for rule in calibration.also_seen)]
        return any(selection.matches(printed_number) for selection in selections)

    def method_of(self, algorithm: str) -> str:
        return self.algorithms[algorithm].method or algorithm

    def line_of(self, algorithm: str) -> Line:
        return self.algorithms[algorithm].line or default_line(algorithm)

    @property
    def common_variant(self) -> str | None:
        """The one in which a user's optimiser meets its algorithms; None for the paper's own protocol."""
        if self.equal_terms:
            return self.equal_terms
        if not self.budget.generations:
            return defaults.EQUAL_TERMS if defaults.EQUAL_TERMS in self.variants else None
        for key, variant in self.variants.items():
            if variant.budget and not variant.budget.generations and not (variant.algorithms or variant.functions):
                return key
        return None

    def budget_in(self, variant: str | None) -> Budget:
        return (self.variants[variant].budget if variant else None) or self.budget

    def as_run_departures(self, algorithm: str) -> list[str]:
        """The departures that make up the algorithm's as-run reading; with none, it has no such reading."""
        return [name for name, d in self.departures.items() if d.holds_in == "as-run" and d.covers_algorithm(algorithm)]

    @cached_property
    def all_variants(self) -> dict[str, Variant]:
        """With the departures that hold as variants."""
        return self.variants | {
            name: Variant(note=d.note, as_run=True, **{key: getattr(d, key) for key in Adjustment.model_fields})
            for name, d in self.departures.items()
            if d.holds_in == "variant"
        }


class Baselines(Section):
    sets: Annotated[dict[Name, Paper], Field(min_length=1)]


class Deviation(Section):
    """Disagreements that stay unexplained, with what was tried and what is known of the cause."""

    paper: Name
    cause: Annotated[str, Field(min_length=1)]
    tried: Annotated[str, Field(min_length=1)]
    better: list[str] = []  # identifiers of printed numbers, by their as-run verdict
    worse: list[str] = []


class Deviations(Section):
    deviations: list[Deviation] = []
