"""Certifies the inferences that Owlready2's HermiT makes on a small ontology. It needs `owlready2` and Java."""

import io
import sys

import owlready2 as owl

import alcert

kitchen = owl.get_ontology("http://example.org/kitchen#")
with kitchen:

    class Ingredient(owl.Thing): ...

    class Plant(Ingredient): ...

    class Dairy(Ingredient): ...

    class Meat(Ingredient): ...

    class Dish(owl.Thing): ...

    class contains(Dish >> Ingredient): ...  # noqa: N801

    owl.AllDisjoint([Plant, Dairy, Meat])

    class VeganDish(owl.Thing):
        equivalent_to = [Dish & contains.only(Plant)]

    class VegetarianDish(owl.Thing):
        equivalent_to = [Dish & owl.Not(contains.some(Meat))]

    class Salad(owl.Thing):
        is_a = [contains.some(Plant), contains.only(Plant)]

    class Gratin(owl.Thing):
        is_a = [contains.some(Dairy), contains.only(Plant | Dairy)]

    lunch = Gratin("lunch")

# alcert reads the ontology before the reasoner adds to it.
stated = io.BytesIO()
kitchen.save(stated)
ontology = alcert.Ontology.parse(stated.getvalue(), name="kitchen.owl")

owl.sync_reasoner_hermit(debug=0)


def named(classes):
    return sorted(one.iri for one in classes if isinstance(one, owl.ThingClass))


claims = [f"<{sub.iri}> SubClassOf <{sup}>" for sub in kitchen.classes() for sup in named(sub.ancestors() - {sub})]
claims += [f"<{one.iri}> : <{of}>" for one in kitchen.individuals() for of in named(one.is_a)]

outcome = ontology.certify(claims, complete=True, types=True)
print(outcome)
print(outcome.certificate.export("english", query="Salad SubClassOf VegetarianDish"))
sys.exit(outcome.verdict != "certified")
