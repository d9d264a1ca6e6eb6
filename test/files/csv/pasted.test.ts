import { pastedTable } from "../../../src/files/csv";

test.each([
  [
    "Date,A\r\n2024-01-31,1.5\r\n",
    [
      ["Date", "A"],
      [45322, 1.5],
    ],
  ],
  [
    "A;B\n1,5;2,5",
    [
      ["A", "B"],
      [1.5, 2.5],
    ],
  ],
  ["1,2,3", [[1, 2, 3]]],
  ["0.1, 0.2, 0.7", [[0.1, 0.2, 0.7]]],
  ["AAPL, BRK.B, MAR", [["AAPL", "BRK.B", "MAR"]]],
  ["Date,Adj Close,Volume", [["Date", "Adj Close", "Volume"]]],
  [
    "Apple Inc., Technology\nExxon, Energy",
    [
      ["Apple Inc.", "Technology"],
      ["Exxon", "Energy"],
    ],
  ],
  [
    "1,2,<=,5\n3,4,>=,6",
    [
      [1, 2, "<=", 5],
      [3, 4, ">=", 6],
    ],
  ],
  [
    "Name,Value\n=1+1,2\nx,3",
    [
      ["Name", "Value"],
      ["=1+1", 2],
      ["x", 3],
    ],
  ],
])("%j is a table", (text, cells) => expect(pastedTable(text)?.cells).toEqual(cells));

test.each([
  "1,234",
  "1,5",
  "$1,234,567.50",
  "1,234\n5,678",
  "Price\n1,234\n5,678",
  "Jan 31, 2024",
  "Hello, world",
  "It costs 1,234 dollars",
  "Prices rose, then fell.\nVolume, however, was flat.",
  "First, we solve it.\nThen, we check it.",
  "=SUM(1,2)",
  "=A1,B1\n=A2,B2",
  "SUM(A1,B1)",
  "x, y >= 0",
  "max 3x + 2y; x + y <= 4; x, y >= 0",
  "min x^2 + y^2\nx + y >= 1\nx, y >= 0\nint x, y",
  "goal=sharpe,rf=0.02",
  ",",
])("%j is not", (text) => expect(pastedTable(text)).toBeNull());
