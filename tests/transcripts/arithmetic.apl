# Scalar functions reach into nested arrays
      (1 2)(3 (4 5))≡1+(0 1)(2 (3 4))
1
      (⊂1 2)×10 100
 10 20  100 200
      'abc'=(⊂'ab'),'b' 3
 1 0  1 0
      ⍴(1 1⍴5)+1 2 3
3
      1 2+1 2 3
LENGTH ERROR: the left argument has length 2 and the right has length 3
      1 2+2 2⍴1
RANK ERROR: the left argument has rank 1 and the right has rank 2
      1+'a'
DOMAIN ERROR: addition needs numbers, not characters
      (#=#),(#=⎕NULL),#≠1
1 0 1
      -#
DOMAIN ERROR: negation needs numbers, not references

# Empty arguments keep their structure
      ⊃1+0⍴⊂'ab'
0 0
      ⍬≡1+''
1
      ⍴÷0 3⍴0
0 3

# Axes
      100 200+[1]2 3⍴⍳6
101 102 103
204 205 206
      (2 3⍴⍳6)-[2]1 2 3
0 0 0
3 3 3
      1 2 3+[1]2 3⍴⍳6
LENGTH ERROR: the left argument has shape 3, but the axes in brackets need shape 2
      1 2+[3]2 3⍴⍳6
RANK ERROR: there is no axis 3: the axes are 1 to 2

# Overflow goes into floats
      9223372036854775807+1
9.223372037E18
      ×/30⍴10
1E30
      2*100
1.2676506E30
      1E308×10
DOMAIN ERROR: the result is undefined, or too large for a number

# Tolerance
      0.3=0.1+0.2
1
      ⌊0.999999999999999
1
      0.1|0.3
0
      ⎕CT←0
      0.3=0.1+0.2
0
      ⌊0.999999999999999
0

# Division by zero
      0÷0
1
      1÷0
DOMAIN ERROR: division by zero
      ⎕DIV←1
      0 1÷0
0 0
      ÷0 2
0 0.5

# Complex numbers
      1J2×3J4
¯5J10
      0J1*2
¯1
      *○0J1
¯1
      ⍟¯1
0J3.141592654
      ⌊1J3.2 3.3J2.5 ¯3.3J¯2.5
1J3 3J2 ¯3J¯3
      1J2|2J3 3J4 5J6
1J1 ¯1J1 0J1
      2 3 4∧0J1 1J2 2J3
0J2 3J6 8J12
      2!3J2
1J5
      1<0J1
DOMAIN ERROR: comparison by size needs real numbers: complex ones have no order

# Domains
      !¯1
DOMAIN ERROR: a negative whole number has no factorial
      ⍟0
DOMAIN ERROR: zero has no logarithm
      1⍟2
DOMAIN ERROR: only 1 has a logarithm to base 1
      ~2
DOMAIN ERROR: a logical function takes only 0 and 1
      4?3
DOMAIN ERROR: 4 different numbers cannot be dealt from 3
      ⌹2 2⍴1 2 2 4
DOMAIN ERROR: the matrix is singular, so it has no inverse

# Radices
      0 10⊤5 15 125
0 1 12
5 5  5
      0 1⊤1.25
1 0.25
      2 2 2⊤¯1
1 1 1
      (⍪2 10)⊥1 1 0
6 110
      1J1⊥1 2 3 4
5J9
      2⊥⍬
0
