import Moser.Cell
import Moser.Examples
import Moser.Ledger
import Moser.Scalars
import Moser.Target
