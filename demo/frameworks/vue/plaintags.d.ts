import 'plaintags/vue';
