# `as` says whether the text is a whole file, or goes into one as a label, rules or an expression.
# `means` is a Python pattern. The other fields are those of tests/support/reading.py.
- {as: label, text: "a", means: "a"}
- {as: label, text: "", means: ""}
- {as: label, text: "ab", means: "ab"}
- {as: label, text: "a,b", means: "[ab]", notes: [label-choice], at: [5, 37]}
- {as: label, text: "a, λ", means: "a?", notes: [label-choice, label-typed-empty-word]}
- {as: label, text: "a|b", means: "[ab]", notes: [label-choice]}
- {as: label, text: "(a+b)", means: "[ab]", notes: [label-choice]}
- {as: label, text: "a b", means: "[ab]", notes: [label-choice]}
- {as: label, text: "a,b", alphabet: "ab,", means: "a,b"}
- {as: label, text: " a", means: "a", notes: [label-spaces]}
- {as: label, text: "λ", means: "", notes: [label-typed-empty-word]}
- {as: label, text: "a，𝜀", means: "a?", notes: [label-choice, label-typed-empty-word]}
- {as: label, text: '\epsilon', means: "", notes: [label-typed-empty-word]}
- {as: label, text: "e", alphabet: null, means: "e"}
- {as: label, text: "-", alphabet: null, means: "-"}
- {as: label, text: "[0-2]", alphabet: "012", means: "[012]"}
- {as: label, text: "0..2", alphabet: "012", means: "[012]", notes: [label-range]}
- {as: label, text: "[a-cx-z]", refused: label-pattern}
- {as: label, text: "(a+b)*", refused: label-pattern}
- {as: label, text: "c", means: "c", notes: [outside-alphabet]}
- {as: rules, text: "S:aS;S:", means: "a*"}
- {as: rules, text: "S:A01;A:A1;A:", alphabet: "01", means: "1*01"}
- {as: rules, text: "S:aS|b", means: "a*b", notes: [jflap-bar]}
- {as: rules, text: "S:a S;S:λ", means: "a*", notes: [jflap-spaces, jflap-typed-empty-word]}
- {as: rules, text: "A:aS;S:b", means: "ab", notes: [start-symbol]}
- {as: rules, text: "S:aS1;S1:b", means: "ab", notes: [jflap-name]}
- {as: rules, text: "S:aB;S:b", means: "b", notes: [undefined-nonterminal]}
- {as: rules, text: "S:LS;S:R", alphabet: "LR", means: "L*R"}
- {as: rules, text: "S:aA;aA:b", refused: jflap-left-side}
- {as: rules, text: "S:a;:b", refused: jflap-missing-left-side}
- {as: expression, text: "(a+b)*a+!", dialect: posix, means: "[ab]*a|"}
- {as: expression, text: "ø+(λ+b)a", means: "b?a"}
- {as: expression, text: "a | b", means: "[ab]", notes: [jflap-operator]}
- {as: label, text: " ", means: "", notes: [label-blank]}
- {as: expression, text: "a(b", refused: unclosed-bracket, at: [3, 14]}
- {as: expression, text: " ", refused: jflap-empty}
- name: version 4, with no wrapper and no names
  as: file
  text: >
    <structure><type>fa</type><state id="3"><initial/></state><state id="7"><final/></state>
    <transition><from>3</from><to>7</to></transition>
    <transition><from>7</from><to>7</to><read>a</read></transition></structure>
  means: "a*"
- name: repeated names and two initial states, pasted in a fence
  as: file
  text: |
    ```xml
    <structure><type>fa</type><automaton>
    <state id="10" name="q"><initial/></state><state id="9" name="q"><initial/><final/></state>
    <transition><from>10</from><to>9</to><read>a</read></transition></automaton></structure>
    ```
  means: "a"
  notes: [several-start-states, repeated-state-name]
- name: version 8 automaton
  as: file
  text: >
    <structure type="editor_panel"><structure type="transition_graph"><structure type="fsa">
    <structure type="transition_set">
    <fsa_trans><input>a</input><from><name>p</name><id>0</id></from><to><id>1</id></to></fsa_trans>
    <fsa_trans><input/><from><id>1</id></from><to><id>0</id></to></fsa_trans></structure>
    <structure type="start_state"><state><name>p</name><id>0</id></state></structure>
    <structure type="final_states"><state><name>q</name><id>1</id></state></structure>
    <structure type="state_set"><state><name>q</name><id>1</id></state>
    <state><name>p</name><id>0</id></state></structure></structure>
    <state_point_map/></structure><note_map/></structure>
  means: "a+"
- name: version 8 grammar whose start is not first
  as: file
  text: >
    <structure type="grammar"><structure type="start_var"><value>T</value></structure>
    <structure type="variable_alph"><symbol>T</symbol><symbol>(rest)</symbol></structure>
    <structure type="production_set"><production><rhs/><lhs>(rest)</lhs></production>
    <production><rhs>b(rest)</rhs><lhs>T</lhs></production></structure></structure>
  means: "b"
- {name: version 8 regex, as: file, text: '<structure type="regex"><structure type="exp"><exp>a+b*</exp></structure></structure>', means: "a|b*"}
- {name: text beside the file, as: file, text: 'Here it is <structure><type>re</type><expression>a</expression></structure>', means: "a", notes: [jflap-text-around]}
- {name: no initial state, as: file, text: '<structure><type>fa</type><state id="0"/></structure>', refused: no-start-state}
- {name: no final state, as: file, text: '<structure><type>fa</type><state id="0"><initial/></state></structure>', means: "(?!)", notes: [no-accepting-state]}
- {name: repeated id, as: file, text: '<structure><type>fa</type><state id="0"><initial/></state><state id="0"/></structure>', refused: jflap-repeated-id}
- {name: unknown id, as: file, text: '<structure><type>fa</type><state id="0"><initial/></state><transition><from>0</from><to>1</to></transition></structure>', refused: jflap-unknown-id}
- {name: pushdown automaton, as: file, text: '<structure><type>pda</type></structure>', refused: jflap-other-type}
- {name: cut short, as: file, text: "<structure><type>fa</type>\n<state", refused: jflap-damaged, at: [2, 1]}
- {name: doctype, as: file, text: '<?xml version="1.0"?><!DOCTYPE s [<!ENTITY a "aa">]><structure/>', refused: jflap-doctype}
- {name: other XML, as: file, text: '<?xml version="1.0"?><svg/>', refused: jflap-not-jflap}
- {name: BNF is not XML, as: file, text: "<structure> ::= a<structure>\n<structure> ::= b", means: "a*b"}
