<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="http://example.org/zoo" uri="zoo.ofn"/>
</catalog>
