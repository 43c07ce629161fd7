<script setup lang="ts">
import Actions from './Actions.vue';
import Conditional from './Conditional.vue';
import Fallbacks from './Fallbacks.vue';
import Placement from './Placement.vue';
import Queue from './Queue.vue';
import Recipe from './Recipe.vue';
import Size from './Size.vue';
import Toppings from './Toppings.vue';
</script>

<template>
  <Toppings />
  <Size />
  <Queue />
  <Actions />
  <Conditional />
  <Recipe />
  <Fallbacks />
  <Placement />
</template>
