import Moser.Area
import Moser.Cell
import Moser.Examples
import Moser.Main
import Moser.Scalars
