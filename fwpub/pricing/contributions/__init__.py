"""Why a price changed: each name's Shapley value, found exactly. `account` is the way in."""
