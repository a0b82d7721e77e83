# reshape and ravel
      2 3⍴⍬
0 0 0
0 0 0
      (⊂0 0)≡⍬⍴0⍴⊂1 2
1
      ¯1⍴0
DOMAIN ERROR: a shape cannot have a negative length
      (1 1⍴2)⍴0
RANK ERROR: a shape must be a scalar or a vector, not of rank 2
      ⍴,[⍬]2 3⍴0
2 3 1
      ⍴,[1.5]2 3⍴0
2 1 3
      ,[1 3]2 3 4⍴0
DOMAIN ERROR: the axes to ravel must be neighbours, in ascending order
      (⍴⍪5),⍴⍪0 2 3⍴0
1 1 0 6

# catenate and laminate
      (2 2⍴⍳4),9 8
1 2 9
3 4 8
      1,[0.5]2
1 2
      ⎕IO←0 ⋄ 'ab',[¯0.5]'cd' ⋄ ⎕IO←1
ab
cd
      (''≡'',⍬),⍬≡⍬,''
1 1
      (2 2⍴0)⍪1 2 3
LENGTH ERROR: shapes 2 2 and 3 must agree on every axis but the one that they are joined along
      1 2,2 2 2⍴0
RANK ERROR: arrays of rank 1 and 3 are too far apart to join
      1 2,[0.5]1 2 3
LENGTH ERROR: laminating needs equal shapes, not 2 and 3

# take and drop
      2 ¯2↑7
0 7
0 0
      (1 'a')(0 ' ')≡2↑⊂1 'a'
1
      ⍴9 ¯1↓2 3⍴0
0 2
      1 1↑1 2 3
RANK ERROR: cannot take along 2 axes of an array of rank 1
      1 1↓[1]2 2⍴0
LENGTH ERROR: each axis in the brackets needs one count: 1 in all, not 2
      1.5↑1 2
DOMAIN ERROR: the counts of take must be whole numbers, and 1.5 is not

# mix
      ↑1 'ab'
1 0
a b
      y←5 4⍴⊂3 2⍴0
      ⍴↑[2]y
5 3 2 4
      ⍴↑[4 2]y
5 2 4 3
      ↑[4]y
INDEX ERROR: the items' axes must start at an axis from 1 to 3
      ⍴↑0⍴⊂'abc'
0 3

# rotate and transpose
      (,1)⌽2 2⍴⍳4
2 1
4 3
      1 2 3⌽2 2⍴0
LENGTH ERROR: rotating needs one amount, or one for each vector: shape 2, not 3
      ⌽[3]2 2⍴0
RANK ERROR: there is no axis 3: the axes are 1 to 2
      1 3⍉2 2⍴0
DOMAIN ERROR: the new places of the axes must start at the first and leave no gap

# replicate and expand
      1 0 2/4
4 4 4
      1 ¯1 1/7 8
7 0 8
      1 0/1 2 3
LENGTH ERROR: there are 2 counts for an axis of length 3
      0\⍬
0
      1 ¯2 2\5
5 0 0 5 5
      1 1 0\1 2 3
LENGTH ERROR: the left argument has places for 2 cells, but the axis has length 3

# partitions
      '' 'ab' (,'c') ''≡2 0 1 1⊂'abc'
1
      (,⊂'bc')≡0 1⊂'abc'
1
      (,¨'abc')≡1⊂'abc'
1
      ⍴¨1 0 1⊂[1]3 2⍴0
 2 2  1 2
      (2 2⍴,¨1 3 4 6)≡1 0 1⊆2 3⍴⍳6
1
      1⊆5
RANK ERROR: a scalar has no axis to partition
      1 ¯1⊆'ab'
DOMAIN ERROR: the left argument of a partition cannot be negative

# migration levels
      x←2(3 4)
      ⎕ML←0 ⋄ 0(0 0)≡∊x
1
      ⎕ML←2 ⋄ (↑x),≡x
2 2
      ⎕ML←3 ⋄ 'ab' (,'d')≡1 1 0 1⊂'abcd'
1

# indices
      ((⊂⍬)≡⍳⍬),(1 2≡⍳,2),((,⊂⍬)≡⍸1),(0⍴⊂0 0)≡⍸2 2⍴0
1 1 1 1
      ⍳¯1
DOMAIN ERROR: there are no indices for a negative length
      ⍸1 ¯1
DOMAIN ERROR: an index cannot be repeated a negative number of times
      ⎕IO←0 ⋄ (⍸0 1),(10 20⍸5 20),('ab'⍳'bz'),⍒1 2
1 ¯1 1 1 2 1 0

# searching
      (3 2⍴'abcdef')⍳2 2⍴'efxx'
3 4
      5⍳5
RANK ERROR: the array to look in cannot be a scalar
      (2 2⍴0)⍳1 2 3
LENGTH ERROR
      (0.3∊0.1+0.2),≢∪0.3,0.1+0.2
1 1
      ⎕CT←0 ⋄ (0.3∊0.1+0.2),≢∪0.3,0.1+0.2
0 2
      97∊'a'
0
      ⍬ ''⍳⊂''
2
      (2 2⍴0)∪1
RANK ERROR: the left argument of union must be a vector, not of rank 2
      3 1⍸2
DOMAIN ERROR: the left argument of ⍸ must be in ascending order
      'ant' 'cat'⍸'bee' 'cat' 'a'
1 2 0

# total ordering
      ⍋'a' 100 ⎕NULL 1J2 1 1J¯2
3 6 5 4 2 1
      ⍋'carpet' 'car' 'cat'
2 1 3
      ⍋'' (0 3 4⍴0)(0 5 2⍴0)
3 2 1
      ⍋(1 2⍴1 2)(1 2)(1 1 9)1
4 3 2 1
      (2 2⍴'abAB')⍋4 2⍴'baAbaBab'
4 3 2 1
      2⍒3 1
RANK ERROR: the alphabet to grade by cannot be a scalar
      ⍋5
RANK ERROR: a scalar has no cells to put in order
      ⍋# #
DOMAIN ERROR: namespaces and objects have no order

# vast results are refused before the work starts
      ⍳1E12
WS FULL
      ⍳1E6 1E6
WS FULL
      1E6 1E6⍴0
WS FULL
      1E13↑1
WS FULL
      1E12/1 2
WS FULL
      1E12 1E12/1 2
WS FULL
      1E12 ¯1E12\1
WS FULL
      ⍸,1E12
WS FULL
      1E12⊂1 2
WS FULL
      ↑1E6⍴⊂⍳1E6
WS FULL
      ∊1E6⍴⊂⍳1E6
WS FULL
      ↑(1E6 1⍴0)(1 1E6⍴0)
WS FULL
      (1E12 0⍴0),1
WS FULL
      a←{⍵ ⍵}⍣40⊢1 2 ⋄ (∊a)←0
WS FULL
      (16⍴1)⍴0
LIMIT ERROR
