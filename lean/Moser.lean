import Moser.Cell
import Moser.Ledger
import Moser.Scalars
