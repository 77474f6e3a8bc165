<deps><dep scope="test"><id>glass</id></dep><dep><id>brass</id></dep></deps>
