<?xml version="1.0" encoding="UTF-8"?>
<theme>
  <title>Inlay Default</title>
</theme>
