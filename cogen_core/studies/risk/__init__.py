"""Monte Carlo risk: how likely is a loss, for whom, and what drives it."""

from .clauses import CLAUSES, ClauseWorth
from .exposure import Exposure
from .power_model import idle_risk_inputs
from .study import RiskStudy, assess_risk

__all__ = ["CLAUSES", "ClauseWorth", "Exposure", "RiskStudy", "assess_risk", "idle_risk_inputs"]
