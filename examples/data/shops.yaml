- name: Harbour
  region: south
- name: Mill; old
  region: north
- name: Station
  region: north
