import Moser.Area
import Moser.Cell
import Moser.Examples
import Moser.InnerOrders
import Moser.Placement
import Moser.Real.Complete
import Moser.Scalars
