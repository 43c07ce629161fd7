import 'plaintags/react';
